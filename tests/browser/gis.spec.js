// From the layers of a GIS to a coloured map, and back. All the networks here are synthetic.
import {
  acceptPreview,
  allRead,
  expect,
  expectFigure,
  exported,
  figure,
  open,
  preview,
  previewRead,
  seriousProblems,
  settled,
  shareLink,
  test,
  upload,
} from "./fixtures.js";
import { zipped } from "./zip.js";

const at = (east, north) => [30 + east / 100, 50 + north / 100];
const line = (properties, ...points) => ({
  type: "Feature",
  properties,
  geometry: { type: "LineString", coordinates: points },
});
const point = (properties, coordinates) => ({
  type: "Feature",
  properties,
  geometry: { type: "Point", coordinates },
});
const layer = (...features) => JSON.stringify({ type: "FeatureCollection", features });

// A trunk from west to east, whose first line makes a detour to the north, and one lateral.
const LINES = layer(
  line({ id: "bent" }, at(0, 0), at(0, 2), at(4, 2), at(4, 0)),
  line({ id: "east" }, at(8, 0), at(4, 0)),
  line({ id: "lateral" }, at(4, 0), at(4, -1)),
);
const LOADS = layer(point({ customers: 30 }, at(8, 0)), point({ customers: 10 }, at(4, -1)));
const LAYERS = { "lines.geojson": LINES, "loads.geojson": LOADS };

const diagram = (page) => page.locator(".stage .graphic");
const survey = (page) => preview(page).getByRole("application");
const list = (within, name) => within.getByRole("combobox", { name, exact: true });
const drawnLines = (page) =>
  diagram(page)
    .locator("svg > path")
    .evaluateAll((paths) => paths.map((path) => path.outerHTML));

async function drop(page, name, bytes) {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const data = new DataTransfer();
      data.items.add(new File([new Uint8Array(bytes)], name));
      return data;
    },
    [name, [...bytes]],
  );
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

/** Where on the page a path's point is, by its place in the path. */
const pointOf = (path, place) =>
  path.evaluate((path, place) => {
    const [x, y] = path.getAttribute("d").split(/[ML]/)[place + 1].split(" ").map(Number);
    const onPage = new DOMPoint(x, y).matrixTransform(path.getScreenCTM());
    return [onPage.x, onPage.y];
  }, place);

test.beforeEach(({ page, site }) => open(page, site.url));

test("a dropped zip becomes a coloured map, which a link draws again and a GIS can take", async ({
  page,
}) => {
  const sources = layer(point({ name: "Substation" }, at(0, 0)));
  await drop(page, "network.zip", zipped({ ...LAYERS, "sources.geojson": sources }));
  await expectFigure(page, "customers", 40);
  await expect(diagram(page).locator("[data-scale-bar]")).toHaveText(/^\d+ k?m$/);

  // At 50°, 0.04° east is 2.87 km and 0.02° north is 2.22 km.
  const bent = diagram(page).locator('[data-section="bent"] path');
  const [start, corner, next] = await Promise.all([0, 1, 2].map((it) => pointOf(bent, it)));
  expect((next[0] - corner[0]) / (start[1] - corner[1])).toBeCloseTo(2.868 / 2.225, 1);
  await page.mouse.click((corner[0] + next[0]) / 2, corner[1]);
  await expect(page.locator(".popover")).toContainText("bent");
  await page.keyboard.press("Escape");

  const byShare = await drawnLines(page);
  await list(page, "Colour by").selectOption("faults");
  await expect(page.locator(".diagram")).toContainText("Expected faults a year on the whole");
  const colours = (await drawnLines(page)).map((path) => /stroke="(.*?)"/.exec(path)[1]);
  expect(colours).toContain("#C2255C");
  expect(new Set(colours).size).toBe(3);

  const saidi = await figure(page, "saidi_min");
  const geojson = await exported(page, /GeoJSON/);
  const { features } = JSON.parse(geojson.bytes);
  const route = features.find((it) => it.properties.id === "bent").geometry.coordinates;
  expect(route.flat()).toEqual([30, 50, 30, 50.02, 30.04, 50.02, 30.04, 50]);
  expect(String((await exported(page, /KML/)).bytes)).toContain("30.04,50.02");

  const link = await shareLink(page);
  await page.goto("about:blank");
  await open(page, link);
  await expectFigure(page, "saidi_min", saidi);
  await expect.poll(() => drawnLines(page)).toEqual(byShare);
});

test("the preview asks for the source, and for what a layer and its codes are", async ({
  page,
}) => {
  const gear = layer(point({ KOD: 22 }, at(4, -0.3)), point({ KOD: 22 }, at(6, 1.5)));
  await upload(page, { ...LAYERS, "UNIT7.geojson": gear });
  await expect(preview(page)).toContainText("Click the source on the map");
  await expect(preview(page)).toContainText("by geometry (pieces: 1, loops: 0)");
  await page.mouse.click(...(await pointOf(survey(page).locator("svg > path").first(), 0)));
  await expect(survey(page).locator("[data-mark=source]")).toHaveCount(1);
  const answer = preview(page).getByRole("status").locator("b");
  await expect(answer).toContainText("SAIDI");

  await list(preview(page), "What “UNIT7” is taken for").selectOption("devices");
  await expect(survey(page).locator("[data-mark=unattached]")).toHaveCount(1);
  await list(preview(page), "What column 1 is read as").selectOption("device");
  const meaning = list(preview(page), "What “22” in “KOD” means");
  await expect(meaning).toHaveValue("");
  await previewRead(page);
  const unfused = await answer.textContent();
  await meaning.selectOption("fuse");
  await expect(answer).not.toHaveText(unfused);
  await previewRead(page);
  expect(await seriousProblems(page)).toEqual([]);
  await acceptPreview(page);
  await settled(page);
  await expect(page.locator(".diagram svg", { hasText: /fuse/i })).toBeVisible();
});

test("a traced KML needs only the keyboard, and nothing that it links to is fetched", async ({
  page,
  site,
  context,
}) => {
  const requests = [];
  context.on("request", (request) => requests.push(request.url()));
  const href = `<href>${site.url}linked</href>`;
  const kml = `<kml xmlns="http://www.opengis.net/kml/2.2"><Document>
    <Style id="s"><IconStyle><Icon>${href}</Icon></IconStyle></Style>
    <NetworkLink><Link>${href}</Link></NetworkLink>
    <Placemark><name><![CDATA[<img src="${site.url}linked">]]></name><LineString>
    <coordinates>30,50 30.02,50.01 30.05,50</coordinates></LineString></Placemark>
    </Document></kml>`;
  await upload(page, { "traced.kml": kml });
  await survey(page).focus();
  for (const key of ["ArrowRight", "ArrowRight", "Enter"]) await page.keyboard.press(key);
  const source = survey(page).locator("[data-mark=source]");
  await expect(source).toHaveCount(1);
  const [mark, map] = [await source.boundingBox(), await survey(page).boundingBox()];
  expect(mark.x).toBeGreaterThan(map.x + map.width / 2);
  await page.getByRole("checkbox", { name: /one customer at the end/ }).press("Space");
  await expect(preview(page).getByRole("status")).toContainText("SAIDI");
  await previewRead(page);
  await acceptPreview(page);
  await allRead(page);
  await expectFigure(page, "customers", 1);
  await expect(diagram(page).locator("[data-scale-bar]")).toBeVisible();
  expect(requests.filter((url) => url.includes("linked"))).toEqual([]);
});
