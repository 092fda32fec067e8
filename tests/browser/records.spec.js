// From the utility's own records to a calibrated model, and to a forecast.
import {
  button,
  expect,
  expectFigure,
  FEEDER,
  FEEDER_SAIDI,
  figure,
  follow,
  goal,
  open,
  openFeeder,
  paste,
  preview,
  saved,
  seriousProblems,
  setting,
  settled,
  test,
  upload,
} from "./fixtures.js";

// 2023 and 2024 are whole years, and 2025 is not. Event 1 is restored in two steps, 4 is planned
// and 5 is momentary. The feeder “a” is that of FEEDER.
const LOG = [
  "event,feeder,start,duration_min,customers,planned",
  "1,a,2023-01-10 08:00,60,30,",
  "1,a,2023-01-10 08:00,180,10,",
  "2,z,2023-06-15 12:00,100,60,",
  "3,a,2024-03-20 09:30,120,20,",
  "4,a,2024-05-21 10:00,240,40,yes",
  "5,a,2024-07-22 17:45,2,40,",
  "6,a,2024-12-30 23:00,90,40,",
  "7,a,2025-02-14 06:00,600,40,",
]
  .join("\n")
  .replaceAll(",", "\t");
const SERVED = "feeder,customers\na,40\nz,60";
const OF_NETWORK = { saifi: 160 / 100 / 2, saidi_min: 15600 / 100 / 2 };
const OF_FEEDER = { saifi: 100 / 40 / 2, saidi_min: 9600 / 40 / 2 };

const CALIBRATE = "Calibrate the network model to these records";
const bar = (page) => page.locator(".asking");
const recorded = (page, name) => bar(page).getByRole("textbox", { name });
const expectBasis = (page, basis) =>
  expect(page.locator(".badge")).toHaveAttribute("data-basis", basis);

async function expectIndices(page, { saifi, saidi_min }, basis = "calibrated") {
  await expectBasis(page, basis);
  await expectFigure(page, "saidi_min", saidi_min, 4);
  await expectFigure(page, "saifi", saifi, 4);
}

async function pasteLog(page) {
  await paste(page, LOG);
  await setting(page, "Customers served in all").fill("100");
  await expectFigure(page, "saidi_min", 60);
}

async function uploadLog(page) {
  await upload(page, { "log.csv": LOG, "served.csv": SERVED });
  await expect(page).toHaveURL(/#outages/);
  await expectFigure(page, "saidi_min", 60);
}

test("a pasted log leads to a calibrated layout of a network that is pasted afterwards", async ({
  page,
  site,
}) => {
  await open(page, site.url);
  await pasteLog(page);
  await button(page, CALIBRATE).click();
  await expect(page.locator(".notice")).toContainText("whole years 2023, 2024");
  await expect(page.locator(".empty")).toContainText("Now bring the network");
  await saved(page);
  await page.reload();
  await expect(bar(page)).toContainText("Records of 2 feeders");

  await paste(page, FEEDER);
  await expectIndices(page, OF_FEEDER);
  await expect(page.locator("[data-section]")).toHaveCount(3);
  await button(page, "Find the best layout").click();
  await goal(page, "count").check();
  await setting(page, "New reclosers").fill("1");
  // The factors scale every layout alike, so the gain is that of the uncalibrated feeder.
  const share = (60 * 0.0764 * 6 * (1.75 + 0.25 * 6) * (1 + 10 / 40)) / FEEDER_SAIDI;
  await expectFigure(page, "objective", share * OF_FEEDER.saidi_min, 4);
  await expectBasis(page, "calibrated");
  await button(page, "Keep as a layout").click();
  await expect(page.getByRole("combobox", { name: "Layout" })).toHaveValue("best found");
  await expectFigure(page, "saidi_min", share * OF_FEEDER.saidi_min, 4);
});

test("typed SAIFI and SAIDI calibrate the result, and the fields keep the focus", async ({
  page,
  site,
}) => {
  await openFeeder(page, site);
  await expectBasis(page, "placeholders");
  await expect(page.locator(".answer")).not.toContainText("--set");
  await recorded(page, "SAIFI").click();
  await page.keyboard.type("2");
  await page.keyboard.press("Tab");
  await expectFigure(page, "saifi", 2);
  await expect(page.locator(".badge")).toHaveText("Partly calibrated");
  await page.keyboard.type("1x");
  await expect(page.locator(".refusal")).toBeInViewport();
  await expect(recorded(page, "SAIDI")).toHaveAttribute("aria-invalid", "true");
  await page.keyboard.press("Backspace");
  await page.keyboard.type("90");
  await expectIndices(page, { saifi: 2, saidi_min: 190 });
  await expect(recorded(page, "SAIDI")).toBeFocused();
  await expectFigure(page, "rate_factor", 2 / (0.0764 * 12));
  expect(await seriousProblems(page)).toEqual([]);

  await button(page, "Clear the records").click();
  await expectFigure(page, "saidi_min", FEEDER_SAIDI);
  await expectBasis(page, "placeholders");
});

test("records by feeder replace typed ones, and those of other feeders are left out", async ({
  page,
  site,
}) => {
  await openFeeder(page, site);
  await recorded(page, "SAIDI").fill("500");
  await expectFigure(page, "saidi_min", 500, 4);
  await uploadLog(page);
  await button(page, CALIBRATE).click();
  await expectIndices(page, OF_FEEDER);
  await expect(page.locator(".messages .warning")).toHaveCount(0);
  await button(page, "Use the whole network’s figures").click();
  await expectIndices(page, OF_NETWORK, "partly");
  await button(page, "These figures are this network’s own").click();
  await expectIndices(page, OF_NETWORK);
});

test("a network that names its feeders otherwise gets no verdict until its feeder is chosen", async ({
  page,
  site,
}) => {
  await open(page, site.url);
  await uploadLog(page);
  await button(page, CALIBRATE).click();
  await expect(page.locator(".empty")).toBeVisible();
  await paste(page, FEEDER.replace("\na\t", "\nhead\t"));
  await expect(preview(page)).toBeHidden();
  await expectIndices(page, OF_NETWORK, "partly");
  await expect(page.locator(".messages .warning")).toContainText("head");
  await expect(page.locator(".answer")).toContainText("cover 100 customers");
  const question = page.getByRole("combobox", { name: "Which of the log’s feeders is this?" });
  await question.selectOption("a");
  await expectIndices(page, OF_FEEDER);
  await expect(bar(page)).toContainText("Records of 1 feeder");
  await expect(question).toBeHidden();
  await page.getByRole("button", { name: /^Undo/ }).click();
  await expectIndices(page, OF_NETWORK, "partly");
  await expect(question).toBeVisible();
});

test("the way to a log asks for its files, and later leads back to it", async ({ page, site }) => {
  await openFeeder(page, site);
  const chooser = page.waitForEvent("filechooser");
  await button(page, "or open an outage log").click();
  const file = (name, text) => ({ name, mimeType: "text/csv", buffer: Buffer.from(text) });
  await (await chooser).setFiles([file("log.csv", LOG), file("served.csv", SERVED)]);
  await expectFigure(page, "saidi_min", 60);
  await button(page, CALIBRATE).click();
  // The result moves the button when it comes.
  await expectIndices(page, OF_FEEDER);
  await settled(page);
  await button(page, "Clear the records").click();
  await button(page, "or go back to your outage log").click();
  await expectFigure(page, "saidi_min", 60);
});

test("the example's log calibrates the example feeder, and never the user's own", async ({
  page,
  site,
}) => {
  await openFeeder(page, site);
  await follow(page, /our records/);
  await button(page, CALIBRATE).click();
  await expectBasis(page, "calibrated");
  await expectFigure(page, "length_km", 44.68);
  await paste(page, FEEDER);
  await expectFigure(page, "saidi_min", FEEDER_SAIDI);
  await expectBasis(page, "placeholders");
});

test("a log goes to the forecast with each unplanned event once", async ({ page, site }) => {
  await open(page, `${site.url}#forecast`);
  await follow(page, /our records/);
  await settled(page);
  await pasteLog(page);
  await button(page, "Forecast faults from this log").click();
  await expect(page.locator(".notice")).toContainText("(5 in all)");
  await settled(page);
  expect(page.url()).toContain("#forecast");
  await expect(page.locator(".inputs .tabs")).toContainText("(5)");
  await expect(page.locator(".setting.changed")).toHaveCount(1);
  expect(await figure(page, "expected_total")).toBeGreaterThan(0);
});

test("a result that cannot be real leads with its cause and the fix", async ({ page, site }) => {
  await open(page, site.url);
  const rows = Array.from({ length: 60 }, (_, n) => `N${n}\tN${n + 1}\t5\t10`);
  await paste(page, ["from\tto\tlength_km\tcustomers", ...rows].join("\n"));
  await expect(page.locator(".answer .first")).toContainText("cannot be real");
  const before = await figure(page, "saidi_min");
  await page.locator(".answer + .row .fix").click();
  await expect.poll(() => figure(page, "saidi_min")).toBeLessThan(before / 10);
});

test("a log too long for the page itself to autosave comes back whole", async ({ page, site }) => {
  await open(page, `${site.url}#outages`);
  const row = (n) => `2024-${1 + (n % 12)}-15 10:00,${10 + (n % 200)},${1 + Math.floor(n / 200)}`;
  const rows = Array.from({ length: 30_200 }, (_, n) => row(n));
  await upload(page, { "log.csv": ["start,duration_min,customers", ...rows].join("\n") });
  const interrupted = (200 * 151 * 152) / 2;
  await expectFigure(page, "customers_interrupted", interrupted);
  await saved(page);
  await page.reload();
  await expectFigure(page, "customers_interrupted", interrupted);
});
