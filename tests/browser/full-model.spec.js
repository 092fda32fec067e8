// Line types, limited ties and damage: out of sight until wanted, and then in the result.
import { writeFileSync } from "node:fs";

import {
  button,
  cell,
  expect,
  expectFigure,
  FEEDER_SAIDI,
  figure,
  gridrel,
  open,
  openFeeder,
  seriousProblems,
  settled,
  test,
  type,
  upload,
} from "./fixtures.js";

const SECTIONS = `id,from,to,length_km,customers,load_kw,device,repair_h
a,S,A,2,10,100,,8
b,A,B,4,20,200,switch,8
c,B,C,6,10,300,switch,8
`;
const tabs = (page) => page.getByRole("group", { name: "Input tables" }).getByRole("button");
const shownTab = (page) => tabs(page).and(page.locator("[aria-pressed=true]"));
const add = (page, label) =>
  page.getByRole("combobox", { name: "Add a column or a table" }).selectOption({ label });
const capacity = (page) => page.locator(".inspector").getByRole("textbox", { name: /^Capacity/ });

async function selectTie(page, id) {
  await page.getByRole("searchbox").fill(id);
  await expect(capacity(page)).toBeVisible();
}

const openNotes = (page) => page.locator(".notes:not(.warnings) summary").click();

test("a newcomer sees none of it", async ({ page, site }) => {
  await openFeeder(page, site);
  await expect(tabs(page)).toHaveCount(6);
  await expect(page.locator(".grid .meaning")).toHaveCount(6);
  for (const name of ["A fuse works", "Planned jobs", "An undelivered kWh"]) {
    await expect(page.getByLabel(name)).toHaveCount(1);
    await expect(page.getByLabel(name)).toBeHidden();
  }
  expect(await page.locator(".results").innerText()).not.toMatch(/damage|planned SAI|capacity/i);
  await page.locator("summary", { hasText: "Devices and ties that may fail" }).click();
  await expect(page.getByLabel("A fuse works")).toBeVisible();
});

test("a limit on a tie gives the command's SAIDI, and a fault shows who waits", async ({
  page,
  site,
}, info) => {
  const [sections, ties] = ["sections.csv", "ties.csv"].map((name) => info.outputPath(name));
  writeFileSync(sections, SECTIONS);
  writeFileSync(ties, "id,from,capacity_kw\nnorth,C,350\n");
  const limited = JSON.parse(gridrel("feeder", sections, ties, "--json")).figures.saidi_min;
  await open(page, site.url);
  await upload(page, { "sections.csv": SECTIONS, "ties.csv": "id,from\nnorth,C\n" });
  await expectFigure(page, "customers", 40);
  const unlimited = await figure(page, "saidi_min");
  expect(limited).toBeGreaterThan(unlimited);

  await selectTie(page, "north");
  await capacity(page).fill("350");
  await page.keyboard.press("Enter");
  await expectFigure(page, "saidi_min", limited);
  await expect(page.locator(".answer")).toContainText(/The tie .?north.? is too small/);

  await page.locator('[data-section="a"]').click();
  await button(page, "Show a fault here").click();
  const account = page.locator(".fault-account p");
  await expect(account).toHaveText([
    /B.*20 customers.*too small.*north/,
    /A.*10 customers.*no device/,
  ]);
  await expect(account.first()).toBeInViewport();
  expect(await seriousProblems(page)).toEqual([]);

  await selectTie(page, "north");
  await expect(capacity(page)).toHaveValue("350");
  await capacity(page).fill("");
  await page.keyboard.press("Enter");
  await expectFigure(page, "saidi_min", unlimited);
});

test("a tie is drawn with its capacity", async ({ page, site }) => {
  await open(page, site.url);
  await upload(page, { "sections.csv": SECTIONS });
  await expectFigure(page, "customers", 40);
  await page.locator('[data-section="c"]').click();
  await page.getByRole("button", { name: /tie…$/i }).click();
  await capacity(page).fill("350");
  await page.keyboard.press("Enter");
  await expect(page.locator(".answer")).toContainText("is too small");
});

test("a type column is added, and a button makes the table of types", async ({ page, site }) => {
  await openFeeder(page, site);
  await add(page, "Type");
  await expect(page.locator(".typing")).toBeFocused();
  for (const name of ["bare", "cable", "Bare"]) {
    await page.keyboard.type(name);
    await page.keyboard.press("Enter");
  }
  await settled(page);
  await openNotes(page);
  await button(page, "Make the table of types").click();
  await expect(shownTab(page)).toHaveText("Line types (2)");
  await expect(cell(page, 2, 0)).toHaveText("cable");
  await settled(page);
  await expectFigure(page, "saidi_min", FEEDER_SAIDI);
  await type(page, 2, 1, "2");
  await expectFigure(page, "saifi", 8 * 0.0764 + 4 * 0.02);
});

test("the costs of 1987 come only when asked for, and say whose they are", async ({
  page,
  site,
}) => {
  await open(page, site.url);
  await upload(page, {
    "sections.csv": "from,to,length_km,customers,load_kw,sector\nS,A,10,1,100,industrial\n",
    "settings.csv": "key,value\ntravel_h,0\npatrol_h_per_km,0\n",
  });
  const example = /Billinton and others, 1989, in 1987 dollars/;
  await expect(page.locator("[data-code=damage_not_given] .fix")).toHaveText(example);
  await add(page, "Damage by sector");
  await expect(shownTab(page)).toHaveText("Damage by sector");
  await page.locator(".inputs").getByRole("button", { name: example }).click();
  await expectFigure(page, "damage_per_year", 0.764 * 100 * 9.085);
  await expect(cell(page, 1, 3)).toContainText("1987 dollars");
  await page.keyboard.press("Control+z");
  await settled(page);
  await openNotes(page);
  await expect(page.locator("[data-code=damage_not_given]")).toBeVisible();
});
