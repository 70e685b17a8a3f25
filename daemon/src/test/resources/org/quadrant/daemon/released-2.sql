-- A store of format 2, dumped: four phylogenies, each made, given a genome and then corrected.
PRAGMA application_id = 1364541764;
PRAGMA user_version = 2;
BEGIN TRANSACTION;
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
);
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
, oldest INTEGER NOT NULL DEFAULT 1, heap INTEGER);
INSERT INTO "phylogenies" VALUES('plain','{}',1,1878);
INSERT INTO "phylogenies" VALUES('weighted','{"lengths":["substitutions"],"outgroup":["F"],"weights":["hybrid"]}',1,2004);
INSERT INTO "phylogenies" VALUES('families','{"paralogs":[""]}',1,1056);
INSERT INTO "phylogenies" VALUES('sites','{}',1,1129);
CREATE TABLE records (
  phylogeny TEXT NOT NULL REFERENCES phylogenies (name) ON DELETE CASCADE,
  number    INTEGER NOT NULL,
  part      INTEGER NOT NULL,
  whole     INTEGER NOT NULL,
  size      INTEGER NOT NULL,
  bytes     BLOB NOT NULL,
  PRIMARY KEY (phylogeny, number, part)
);
INSERT INTO "records" VALUES('plain',1,0,1,269,X'000001052E5175616472616E74206C697665207068796C6F67656E7904020000840F010000000E0E00000E00020406080A0C0E024102420243024402450246B601415F666F7373696C5F746861745F6E6F5F67656E655F686F6C64735F616E645F77686F73655F6E616D655F69735F736F5F6C6F6E675F746861745F615F70617463685F69735F73686F727465725F7468616E5F7468655F747265650C00000C00020406080C00000018020016028380808008040603080C030A0305000204616200000001066F6E65001E0114000014000203040603080A0305010A7468726565001E0114000014000203040603080A0305010674776F001E0114000014000203040603080A030500A4A4F3EF');
INSERT INTO "records" VALUES('plain',2,0,0,97,X'000000592E5175616472616E74206C697665207068796C6F67656E7904040202AFB4FDC10C0100000010020000020E0202510C0C000000020471310202511C0800040E031000000100000001066F6E65002848180800040E030C000000CF142DE4');
INSERT INTO "records" VALUES('weighted',1,0,1,468,X'000001CC2E5175616472616E74206C697665207068796C6F67656E7904020000840F000C56414C5545530100C80100020A632E7478740206412C420000000C0C00000C00020406080A0C024102420243024402450246000000001602001402030406030308030A03010180D9B998A198A9AB93010001066F6E650E1E013C00003C009AB3E6DC07808080FC0F029AB3E6E407808080FC0F039AB3E6DC07CC99B3F607049AB3E6DC07808080FC0F06B4E6CCE907808080FC0F039AB3E6DC079AB3E6F407089AB3E6DC07808080FC0F0A9AB3E6DC07808080FC0F039AB3E6E407E6CC99F3070500008001010A7468726565061E013C00003C009AB3E6DC07808080FC0F029AB3E6E407808080FC0F039AB3E6DC07CC99B3F607049AB3E6DC07808080FC0F06B4E6CCE907808080FC0F039AB3E6DC079AB3E6F407089AB3E6DC07808080FC0F0A9AB3E6DC07808080FC0F039AB3E6E407E6CC99F307050000010674776F061E013C00003C009AB3E6DC07808080FC0F029AB3E6E407808080FC0F039AB3E6DC07CC99B3F607049AB3E6DC07808080FC0F06B4E6CCE907808080FC0F039AB3E6DC079AB3E6F407089AB3E6DC07808080FC0F0A9AB3E6DC07808080FC0F039AB3E6E407E6CC99F307050000004C684592');
INSERT INTO "records" VALUES('weighted',2,0,0,135,X'0000007F2E5175616472616E74206C697665207068796C6F67656E79040402029ED0899A04010000000E020000020C0202510000020471310202511A0800040C030E00000101808DCADBDF869985C2010001066F6E650E2800481404109AB3E6D407808080FC0F0C9AB3E6DC07808080FC0F039AB3E6D407CC99B3F607240000800100EC459256');
INSERT INTO "records" VALUES('families',1,0,1,133,X'0000007D2E5175616472616E74206C697665207068796C6F67656E7904020000840F001A46414D494C595F5348415045530000000000000000000A0A00000A00020406080A02410242024302440245000000001202001002040603080303030100000001066F6E65000C0122000022000203040603030002030406030803030300483069A7');
INSERT INTO "records" VALUES('families',2,0,0,89,X'000000512E5175616472616E74206C697665207068796C6F67656E7904040202BCD68FC10E010000000C020000020A02025100000000160600040A030C00000100000001066F6E65001400261600040A030C00000023C80D1C');
INSERT INTO "records" VALUES('sites',1,0,1,150,X'0000008E2E5175616472616E74206C697665207068796C6F67656E7904020000840F000A5349544553000000000000000000080800000800020406080241024202430244000000000E02000C020406030303010181BBC2D2C9A7FAC39F010001066F6E651000010A00000A00020406070E080000080101010100081122140100081122440100082211280400082211880400CD8B5AC8');
INSERT INTO "records" VALUES('sites',2,0,0,100,X'0000005C2E5175616472616E74206C697665207068796C6F67656E7904040202CE86F2BD07010000000A020000020802025100000000120A040808030303010181DBE1CDB4AAD0ABC7010001066F6E651000000C08020408090E0A0800020600E72A4547');
INSERT INTO "records" VALUES('plain',3,0,0,70,X'0000003E2E5175616472616E74206C697665207068796C6F67656E7904060204A7D5FA89060100000010020000020002025A0C0C00000000001C1C00000100000000D7C3A862');
INSERT INTO "records" VALUES('weighted',3,0,0,80,X'000000482E5175616472616E74206C697665207068796C6F67656E7904060204B3DBF8E501010002024102025A0E020000020002025A000000001A1A00000101808DCADBDF869985C20100002D436619');
INSERT INTO "records" VALUES('families',3,0,1,140,X'000000842E5175616472616E74206C697665207068796C6F67656E7904060200840F001A46414D494C595F5348415045530000000000000000000C0C00000C00020406080A0C025A02420243024402450251000000001602001402040A030603080303030100000001066F6E650020012600002600020304060303000203040A03060308030303001462DCCC');
INSERT INTO "records" VALUES('sites',3,0,1,163,X'0000009B2E5175616472616E74206C697665207068796C6F67656E7904060200840F000A53495445530000000000000000000A0A00000A00020406080A025A024202430244025100000000120200100204060308030303010181DBE1CDB4AAD0ABC7010001066F6E651000010C00000C0002040608090E0A00000A010101010100081122140100081122440100082211280400082211880400082211880400AB109983');
CREATE TABLE versions (
  phylogeny TEXT NOT NULL REFERENCES phylogenies (name) ON DELETE CASCADE,
  number    INTEGER NOT NULL,
  arrivals  INTEGER NOT NULL,
  key       TEXT,                      -- the idempotency key
  digest    TEXT NOT NULL,             -- of the request, to tell a retry from a reused key
  facts     TEXT NOT NULL,             -- JSON: the reply, without the tree
  tree      TEXT NOT NULL, base INTEGER,
  PRIMARY KEY (phylogeny, number),
  UNIQUE (phylogeny, key)
);
INSERT INTO "versions" VALUES('plain',1,0,NULL,'8a69d7903b630d90693622817033c4282032b7e28583fe3689a81a301d7df5cd','{"name":"plain","version":1,"cause":"created","key":null,"created":"2026-12-24T23:28:13.707Z","arrivals":0,"species":7,"genes":3,"added":3,"replaced":0,"score":45,"optimised":false,"placements":[{"query":"F","status":"tied","genes":3,"ties":3,"candidates":[{"first":"E","last":"A_fossil_that_no_gene_holds_and_whose_name_is_so_long_that_a_patch_is_shorter_than_the_tree","size":2,"loss":0},{"first":"E","last":"E","size":1,"loss":0},{"first":"A_fossil_that_no_gene_holds_and_whose_name_is_so_long_that_a_patch_is_shorter_than_the_tree","last":"A_fossil_that_no_gene_holds_and_whose_name_is_so_long_that_a_patch_is_shorter_than_the_tree","size":1,"loss":0},{"first":"A","last":"B","size":2,"loss":12},{"first":"C","last":"D","size":2,"loss":12}]}],"changes":{"addedSpecies":[],"removedSpecies":[],"removedGenes":[],"gainedBranches":[],"lostBranches":[]},"warnings":["no gene tree holds 1 species of the backbone: ''A_fossil_that_no_gene_holds_and_whose_name_is_so_long_that_a_patch_is_shorter_than_the_tree''"]}','((A,B)ab,(C,D),((E,A_fossil_that_no_gene_holds_and_whose_name_is_so_long_that_a_patch_is_shorter_than_the_tree),F));',NULL);
INSERT INTO "versions" VALUES('plain',2,1,NULL,'c9ccb4a5b3d04ce10705c6e234bf9218baba48559c948767283dac42c29b4e5c','{"name":"plain","version":2,"cause":"arrival","key":null,"created":"2026-12-24T23:28:13.914Z","arrivals":1,"species":8,"genes":3,"added":0,"replaced":1,"score":65,"optimised":false,"placements":[{"query":"Q","status":"placed","genes":1,"ties":1,"candidates":[{"first":"C","last":"C","size":1,"loss":0},{"first":"C","last":"D","size":2,"loss":4},{"first":"D","last":"D","size":1,"loss":4},{"first":"E","last":"F","size":3,"loss":12},{"first":"A","last":"B","size":2,"loss":12}]}],"changes":{"addedSpecies":["Q"],"removedSpecies":[],"removedGenes":[],"gainedBranches":[],"lostBranches":[]},"warnings":[]}','["((A,B)ab,((C,Q)",11,105,""]',1);
INSERT INTO "versions" VALUES('weighted',1,0,NULL,'8a3b702be18de6c278e6cedb468c6f8c2aa9a39339510dd1e8cad4e0cee6735c','{"name":"weighted","version":1,"cause":"created","key":null,"created":"2026-12-24T23:28:14.219Z","arrivals":0,"species":6,"genes":3,"added":3,"replaced":0,"score":45,"optimised":true,"placements":[],"weightedScore":22.52748688,"changes":{"addedSpecies":[],"removedSpecies":[],"removedGenes":[],"gainedBranches":[],"lostBranches":[]},"warnings":["with under 20 genes, lengths in substitutions are rough, and some inner branches come out too short."]}','((((A,B),(C,D)),E),F);',NULL);
INSERT INTO "versions" VALUES('weighted',2,1,NULL,'c9ccb4a5b3d04ce10705c6e234bf9218baba48559c948767283dac42c29b4e5c','{"name":"weighted","version":2,"cause":"arrival","key":null,"created":"2026-12-24T23:28:14.362Z","arrivals":1,"species":7,"genes":3,"added":0,"replaced":1,"score":65,"optimised":false,"placements":[{"query":"Q","status":"placed","genes":1,"ties":1,"candidates":[{"first":"C","last":"C","size":1,"loss":0,"weightedLoss":0.0},{"first":"C","last":"D","size":2,"loss":3,"weightedLoss":3.158300282},{"first":"D","last":"D","size":1,"loss":3,"weightedLoss":3.158300282},{"first":"A","last":"D","size":4,"loss":9,"weightedLoss":9.413768613},{"first":"A","last":"B","size":2,"loss":9,"weightedLoss":9.413768613}]}],"weightedScore":39.45303657,"changes":{"addedSpecies":["Q"],"removedSpecies":[],"removedGenes":[],"gainedBranches":[],"lostBranches":[]},"warnings":[]}','((((A,B),((C,Q),D)),E),F);',NULL);
INSERT INTO "versions" VALUES('families',1,0,NULL,'56deea9c5accde6e207bc16fa315c3efd583af92a810a48ad6edcb0b8a0c387e','{"name":"families","version":1,"cause":"created","key":null,"created":"2026-12-24T23:28:14.528Z","arrivals":0,"species":5,"genes":1,"added":1,"replaced":0,"score":6,"optimised":true,"placements":[],"changes":{"addedSpecies":[],"removedSpecies":[],"removedGenes":[],"gainedBranches":[],"lostBranches":[]},"warnings":[]}','(A,(B,((C,D),E)));',NULL);
INSERT INTO "versions" VALUES('families',2,1,NULL,'3ba8dec3ca3c0769c61be4ab4d0c4ab174514d88f286d531e3e4b8a013f5ea63','{"name":"families","version":2,"cause":"arrival","key":null,"created":"2026-12-24T23:28:14.632Z","arrivals":1,"species":6,"genes":1,"added":0,"replaced":1,"score":16,"optimised":false,"placements":[{"query":"Q","status":"placed","genes":1,"ties":1,"candidates":[{"first":"C","last":"C","size":1,"loss":0},{"first":"C","last":"D","size":2,"loss":3},{"first":"D","last":"D","size":1,"loss":3},{"first":"C","last":"E","size":3,"loss":7},{"first":"E","last":"E","size":1,"loss":7}]}],"changes":{"addedSpecies":["Q"],"removedSpecies":[],"removedGenes":[],"gainedBranches":[],"lostBranches":[]},"warnings":[]}','(A,(B,(((C,Q),D),E)));',NULL);
INSERT INTO "versions" VALUES('sites',1,0,NULL,'cbd6894a63100e81a9b69f82aed544fa2699d89a615c1e6e8407edf5edd87439','{"name":"sites","version":1,"cause":"created","key":null,"created":"2026-12-24T23:28:14.843Z","arrivals":0,"species":4,"genes":1,"added":1,"replaced":0,"score":0,"optimised":true,"placements":[],"weightedScore":0.06969752187,"alignments":true,"changes":{"addedSpecies":[],"removedSpecies":[],"removedGenes":[],"gainedBranches":[],"lostBranches":[]},"warnings":[]}','(A,(B,(C,D)));',NULL);
INSERT INTO "versions" VALUES('sites',2,1,NULL,'043243a0e2fc706ab7d6c2cc6ba9a14f54d55960d7fbf1eb92c5014df3fc9f50','{"name":"sites","version":2,"cause":"arrival","key":null,"created":"2026-12-24T23:28:14.942Z","arrivals":1,"species":5,"genes":1,"added":0,"replaced":1,"score":0,"optimised":false,"placements":[{"query":"Q","status":"tied","genes":6,"ties":3,"candidates":[{"first":"C","last":"D","size":2,"loss":0,"weightedLoss":0.0},{"first":"C","last":"C","size":1,"loss":0,"weightedLoss":0.0},{"first":"D","last":"D","size":1,"loss":0,"weightedLoss":0.0},{"first":"B","last":"D","size":3,"loss":0,"weightedLoss":0.119270304},{"first":"B","last":"B","size":1,"loss":0,"weightedLoss":0.119270304}]}],"weightedScore":0.1963915035,"alignments":true,"changes":{"addedSpecies":["Q"],"removedSpecies":[],"removedGenes":[],"gainedBranches":[],"lostBranches":[]},"warnings":[]}','(A,(B,((C,D),Q)));',NULL);
INSERT INTO "versions" VALUES('plain',3,1,'k','correct {"rename":["A"],"to":["Z"]}','{"name":"plain","version":3,"cause":"correction","key":"k","created":"2026-12-24T23:28:15.012Z","arrivals":1,"species":8,"genes":3,"added":0,"replaced":0,"score":65,"optimised":false,"placements":[],"changes":{"addedSpecies":[],"removedSpecies":[],"removedGenes":[],"gainedBranches":[],"lostBranches":[]},"renames":[{"from":"A","to":"Z"}],"warnings":[]}','["((Z,B)ab,((C,Q)",11,105,""]',1);
INSERT INTO "versions" VALUES('weighted',3,1,'k','correct {"rename":["A"],"to":["Z"]}','{"name":"weighted","version":3,"cause":"correction","key":"k","created":"2026-12-24T23:28:15.058Z","arrivals":1,"species":7,"genes":3,"added":0,"replaced":0,"score":65,"optimised":false,"placements":[],"weightedScore":39.45303657,"changes":{"addedSpecies":[],"removedSpecies":[],"removedGenes":[],"gainedBranches":[],"lostBranches":[]},"renames":[{"from":"A","to":"Z"}],"warnings":[]}','((((Z,B),((C,Q),D)),E),F);',NULL);
INSERT INTO "versions" VALUES('families',3,1,'k','correct {"rename":["A"],"to":["Z"]}','{"name":"families","version":3,"cause":"correction","key":"k","created":"2026-12-24T23:28:15.118Z","arrivals":1,"species":6,"genes":1,"added":0,"replaced":0,"score":16,"optimised":false,"placements":[],"changes":{"addedSpecies":[],"removedSpecies":[],"removedGenes":[],"gainedBranches":[],"lostBranches":[]},"renames":[{"from":"A","to":"Z"}],"warnings":[]}','(Z,(B,(((C,Q),D),E)));',NULL);
INSERT INTO "versions" VALUES('sites',3,1,'k','correct {"rename":["A"],"to":["Z"]}','{"name":"sites","version":3,"cause":"correction","key":"k","created":"2026-12-24T23:28:15.186Z","arrivals":1,"species":5,"genes":1,"added":0,"replaced":0,"score":0,"optimised":false,"placements":[],"weightedScore":0.1963915035,"alignments":true,"changes":{"addedSpecies":[],"removedSpecies":[],"removedGenes":[],"gainedBranches":[],"lostBranches":[]},"renames":[{"from":"A","to":"Z"}],"warnings":[]}','(Z,(B,((C,D),Q)));',NULL);
CREATE INDEX record_sizes ON records (phylogeny, whole, number, size);
CREATE INDEX ended_jobs ON jobs (ended)
;
DELETE FROM "sqlite_sequence";
COMMIT;
