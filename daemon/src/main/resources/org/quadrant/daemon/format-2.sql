-- The oldest version that has not expired, and the heap that the latest takes, if that is known.
ALTER TABLE phylogenies ADD COLUMN oldest INTEGER NOT NULL DEFAULT 1;
ALTER TABLE phylogenies ADD COLUMN heap INTEGER;

-- Unless this is NULL, "tree" is a patch on the tree of the version with this number.
-- An expired version that had an idempotency key keeps its row, with empty facts and tree.
ALTER TABLE versions ADD COLUMN base INTEGER;

-- The library's record of each version: a whole one, or the changes since the version before.
CREATE TABLE records (
  phylogeny TEXT NOT NULL REFERENCES phylogenies (name) ON DELETE CASCADE,
  number    INTEGER NOT NULL,
  part      INTEGER NOT NULL,
  whole     INTEGER NOT NULL,
  size      INTEGER NOT NULL,
  bytes     BLOB NOT NULL,
  PRIMARY KEY (phylogeny, number, part)
);
CREATE INDEX record_sizes ON records (phylogeny, whole, number, size);

-- A phylogeny of format 1 has no record, and stays in "genes" and "individuals" until its next version is stored.
CREATE INDEX ended_jobs ON jobs (ended)
