-- Until a job ends, its upload is the file inputs/<id>, and "parts" says where each part lies in that.
CREATE TABLE jobs (
  place    INTEGER PRIMARY KEY AUTOINCREMENT,
  id       TEXT NOT NULL UNIQUE,
  command  TEXT NOT NULL,
  options  TEXT NOT NULL,              -- JSON: each query parameter's values
  parts    TEXT NOT NULL,              -- JSON: field, name, offset, length and packed of each
  state    TEXT NOT NULL,
  attempts INTEGER NOT NULL DEFAULT 0, -- starts that did not end in order
  created  TEXT NOT NULL,
  started  TEXT,
  ended    TEXT,
  outcome  TEXT                        -- JSON: warnings, and summary or error
);

CREATE TABLE outputs (
  job  TEXT NOT NULL REFERENCES jobs (id) ON DELETE CASCADE,
  name TEXT NOT NULL,
  body TEXT NOT NULL,
  PRIMARY KEY (job, name)
);

CREATE TABLE phylogenies (
  name    TEXT PRIMARY KEY,
  options TEXT NOT NULL
);

CREATE TABLE versions (
  phylogeny TEXT NOT NULL REFERENCES phylogenies (name) ON DELETE CASCADE,
  number    INTEGER NOT NULL,
  arrivals  INTEGER NOT NULL,
  key       TEXT,                      -- the idempotency key
  digest    TEXT NOT NULL,             -- of the request, to tell a retry from a reused key
  facts     TEXT NOT NULL,             -- JSON: the reply, without the tree
  tree      TEXT NOT NULL,
  PRIMARY KEY (phylogeny, number),
  UNIQUE (phylogeny, key)
);

-- The genes and individuals of the latest version.
CREATE TABLE genes (
  phylogeny TEXT NOT NULL REFERENCES phylogenies (name) ON DELETE CASCADE,
  name      TEXT NOT NULL,
  tree      TEXT NOT NULL,
  PRIMARY KEY (phylogeny, name)
);

CREATE TABLE individuals (
  phylogeny TEXT NOT NULL REFERENCES phylogenies (name) ON DELETE CASCADE,
  label     TEXT NOT NULL,
  species   TEXT NOT NULL,
  PRIMARY KEY (phylogeny, label)
)
