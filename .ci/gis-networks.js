// Checks that real GIS files become the networks that their owners' tables describe.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";

const [gridrel, folder] = process.argv.slice(2);

function feeder(paths, options = "") {
  const words = [...paths.map((path) => join(folder, path)), ...options.split(/\s+/).filter(Boolean)];
  const { stdout } = spawnSync(gridrel, ["feeder", ...words, "--json"], {
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  const report = JSON.parse(stdout);
  const said = (code) => report.diagnostics.find((it) => it.code === code.replaceAll("-", "_"))?.message ?? "";
  return { ...report, said };
}

const mux = feeder(
  ["mux/geojson", "mux/tables/loads.csv"],
  `--as UNTRMT=ignore --column COD_ID=id --column PAC_1=from --column PAC_2=to
   --column COMP=length_km:m --column TIP_UNID=device --column P_N_OPE=status
   --value TIP_UNID:19=switch,22=fuse,29=breaker,32=recloser,57=switch,14=none
   --value P_N_OPE:F=closed,A=open --source 1_TAP2_1 --source 2_TAP2_1`,
);
const tables = feeder(["mux/tables"]);
assert.match(mux.said("gis-joined-by-ids"), /ids, which give 2 pieces and no loops/);
assert.equal(mux.tables.feeders.length, 2);
assert.equal(mux.figures.length_km.toFixed(3), "87.398");
for (const key of ["customers", "saifi", "saidi_min"]) {
  assert.ok(Math.abs(mux.figures[key] / tables.figures[key] - 1) < 1e-9, `mux: ${key}`);
}
console.log("mux/geojson: two feeders, with the indices of its tables");

for (const [options, pieces] of [
  ["", "1 piece"],
  ["--tolerance 0.5", "3 pieces"],
]) {
  const katsina = feeder(["katsina"], options);
  assert.match(katsina.said("gis-summary"), /\(65\.542 km\)/);
  assert.ok(katsina.said("gis-joined-without-ids").includes(`${pieces} and no loops`));
  assert.ok(katsina.said("gis-no-source") && katsina.said("gis-no-loads"));
}
const fed = feeder(["katsina"], "--source-at 8.3147,13.0357 --loads-at-ends");
assert.equal(fed.figures.length_km.toFixed(3), "65.542");
console.log("katsina: 65.542 km in one piece");
