-- A store of format 1, dumped: one finished job, one that was running, and a phylogeny of two versions.
PRAGMA application_id = 1364541764;
PRAGMA user_version = 1;
BEGIN TRANSACTION;
CREATE TABLE genes (
  phylogeny TEXT NOT NULL REFERENCES phylogenies (name) ON DELETE CASCADE,
  name      TEXT NOT NULL,
  tree      TEXT NOT NULL,
  PRIMARY KEY (phylogeny, name)
);
INSERT INTO "genes" VALUES('apes','one','((A,B),(C,D),E);');
INSERT INTO "genes" VALUES('apes','two','((A,B),(C,D),E);');
INSERT INTO "genes" VALUES('apes','three','((A,B),((C,Q),D),E);');
CREATE TABLE individuals (
  phylogeny TEXT NOT NULL REFERENCES phylogenies (name) ON DELETE CASCADE,
  label     TEXT NOT NULL,
  species   TEXT NOT NULL,
  PRIMARY KEY (phylogeny, label)
);
INSERT INTO "individuals" VALUES('apes','a1','A');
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
INSERT INTO "jobs" VALUES(1,'finished','infer','{"annotate":["none"]}','[{"field":"genes","name":"the request body","offset":0,"length":65,"packed":false}]','done',1,'2026-12-20T13:08:57.219Z','2026-12-20T13:08:57.231Z','2026-12-20T13:08:57.478Z','{"warnings":[],"summary":{"version":"0.1.0","command":"infer","finished":true,"score":13,"quartets":15,"normalizedScore":0.8666666666666667,"species":5,"genes":3,"leaves":15,"seed":1,"threads":2,"backend":"native (avx512)","settings":{"command":"infer","effort":"1","lambda":"0.5","search":"auto","seed":"1"},"weightsByScorer":{"native (avx512)":26},"seconds":{"read":0.024,"distances":0.056,"search":0.044,"support":0.008}}}');
INSERT INTO "jobs" VALUES(2,'waiting','infer','{"annotate":["none"]}','[{"field":"genes","name":"the request body","offset":0,"length":65,"packed":false}]','running',1,'2026-12-20T13:08:57.219Z','2026-12-20T13:08:57.231Z',NULL,NULL);
CREATE TABLE outputs (
  job  TEXT NOT NULL REFERENCES jobs (id) ON DELETE CASCADE,
  name TEXT NOT NULL,
  body TEXT NOT NULL,
  PRIMARY KEY (job, name)
);
INSERT INTO "outputs" VALUES('finished','tree','(A,(B,((C,D),E)));
');
INSERT INTO "outputs" VALUES('finished','table','branch	name	L	R	S	O	q1	q2	q3	f1	f2	f3	pp1	pp2	pp3	effective_genes	length	polytomy_p	flags
B1		C	D	E	A, B	0.6667	0	0.3333	2	0	1	0.6667	0.1111	0.2222	3	0.2877	NA	few_genes
B2		C, D	E	B	A	1	0	0	3	0	0	0.9524	0.0238	0.0238	3	0.9808	NA	few_genes
');
CREATE TABLE phylogenies (
  name    TEXT PRIMARY KEY,
  options TEXT NOT NULL
);
INSERT INTO "phylogenies" VALUES('apes','{}');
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
INSERT INTO "versions" VALUES('apes',1,0,NULL,'9a04235a1de92503e0d0d038a1f318416f5c061e34b26e77a0bdae327372a573','{"name":"apes","version":1,"cause":"created","key":null,"created":"2026-12-20T13:08:57.534Z","arrivals":0,"species":5,"genes":3,"score":13,"optimised":false,"placements":[{"query":"D","status":"placed","genes":3,"ties":1,"candidates":[{"first":"C","last":"C","size":1,"loss":0},{"first":"A","last":"B","size":2,"loss":2},{"first":"E","last":"E","size":1,"loss":4},{"first":"A","last":"A","size":1,"loss":8},{"first":"B","last":"B","size":1,"loss":8}]}],"warnings":[]}','((A,B)ab,(C,D),E);');
INSERT INTO "versions" VALUES('apes',2,1,'k','b28b321add1f7ede9bb6e14d7f982f294fa9397f64e01e95c614eff64e079d62','{"name":"apes","version":2,"cause":"arrival","key":"k","created":"2026-12-20T13:08:57.585Z","arrivals":1,"species":6,"genes":3,"score":25,"optimised":false,"placements":[{"query":"Q","status":"placed","genes":1,"ties":1,"candidates":[{"first":"C","last":"C","size":1,"loss":0},{"first":"C","last":"D","size":2,"loss":3},{"first":"D","last":"D","size":1,"loss":3},{"first":"A","last":"B","size":2,"loss":7},{"first":"E","last":"E","size":1,"loss":7}]}],"warnings":[]}','((A,B)ab,((C,Q),D),E);');
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('jobs',2);
COMMIT;
