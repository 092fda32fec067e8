// What version 0.1.0 saved must open in every later version.
import { readDatabase, writeDatabase } from "./database.js";
import {
  button,
  download,
  expect,
  figures,
  gridrel,
  open,
  openBlank,
  paste,
  released,
  settled,
  test,
  upload,
} from "./fixtures.js";

test("version 1 of the link, the file and the stored record each open", async ({ page, site }) => {
  const expected = JSON.parse(
    gridrel("run", "tests/formats/v1/study.gridrel.json", "--json"),
  ).figures;
  await open(page, site.url);
  const { index, projects } = JSON.parse(released("record.json"));
  await writeDatabase(page, {
    version: 1,
    stores: { index: { [index.id]: index }, projects: { [index.id]: projects } },
  });
  const ways = [
    async () => {
      await button(page, "Open").click();
      await page.locator(".recent .choice").click();
    },
    () => upload(page, { "study.gridrel.json": released("study.gridrel.json") }),
    () => paste(page, released("link.txt")),
  ];
  for (const way of ways) {
    await way();
    await expect.poll(() => figures(page)).toEqual(expected);
    await page.getByRole("combobox", { name: "Examples" }).selectOption("f11");
    await settled(page);
  }
});

// Captured from Chromium after using 0.1.0: its storage, and for each study what that version
// showed and what its Save button wrote.
const captured = JSON.parse(released("browser-storage.json"));

// An example that the user has not named has today's title of that example.
const retitled = (text) => text.replace("(синтетичне)", "(умовні дані)");

async function expectWhole(page, study) {
  await expect(page).toHaveTitle(retitled(study.title));
  await settled(page);
  const shown = await figures(page);
  // Later versions may show more figures, and in another order.
  const known = Object.keys(shown).filter((key) => key in study.figures);
  expect(known.sort()).toEqual(Object.keys(study.figures).sort());
  for (const [key, value] of Object.entries(study.figures)) {
    if (typeof value !== "number") expect(shown[key], key).toBe(value);
    else expect(Math.abs(shown[key] - value), key).toBeLessThanOrEqual(1e-9 * Math.abs(value));
  }
  const file = await download(page, button(page, "Зберегти"));
  expect(String(file.bytes)).toBe(retitled(study.file));
}

test("work autosaved by 0.1.0 opens whole in a new tab, in the chosen language", async ({
  page,
  site,
}) => {
  await openBlank(page, site);
  await writeDatabase(page, captured.indexedDB);
  await page.evaluate((items) => Object.assign(localStorage, items), captured.localStorage);
  await open(page, site.url);
  await expect(page.locator("html")).toHaveAttribute("lang", "uk");
  await expectWhole(page, captured.studies.at(-1));
  for (const [index, study] of captured.studies.entries()) {
    await button(page, "Відкрити").click();
    await expect(page.locator(".recent .choice")).toHaveCount(captured.studies.length);
    // The list has the newest first.
    await page
      .locator(".recent .choice")
      .nth(captured.studies.length - 1 - index)
      .click();
    await expectWhole(page, study);
  }
  expect(await readDatabase(page)).toEqual(captured.indexedDB);
});

test("a tab of 0.1.0 comes back to the study that it had open", async ({ page, site }) => {
  await openBlank(page, site);
  await writeDatabase(page, captured.indexedDB);
  await page.evaluate((captured) => {
    Object.assign(localStorage, captured.localStorage);
    Object.assign(sessionStorage, captured.sessionStorage);
  }, captured);
  await open(page, site.url);
  await expectWhole(page, captured.studies[0]);
});
