// The step between bringing files that leave a doubt and opening them.
import {
  acceptPreview,
  button,
  expect,
  expectFigure,
  FEEDER,
  FEEDER_SAIDI,
  figure,
  open,
  paste,
  preview,
  previewRead,
  reopenPreview,
  seriousProblems,
  test,
  upload,
} from "./fixtures.js";
import { setLag } from "./lag.js";

const list = (page, name) => preview(page).getByRole("combobox", { name, exact: true });
const meaning = (page, column) => list(page, `What column ${column} is read as`);
const takenFor = (page, name) => list(page, `What “${name}” is taken for`);
const outcome = (page) => preview(page).getByRole("status");

// As a utility exports them: `lines` lacks a link that `joins` has, the transformers are rows with
// both ends at one node, and their customers are listed under a name and a bus.
const EXPORT = {
  "lines.csv": "from,to,length_km\nS,A,1\nB,C,2\n",
  "joins.csv": "from,to,length_km,remark\nS,A,1,x\nB,C,2,x\nA,B,4,y\nC,C,0,z\n",
  "tx.csv": "Substation,Bus1,Bus2,Customers\nOak,A,0,4\nElm,C,0,5\n",
  "staff.csv": "Surname,Phone\nSmith,555\n",
};

test.beforeEach(({ page, site }) => open(page, site.url));

test("clean cells and files open with no preview, which can still be asked for", async ({
  page,
}) => {
  await paste(page, FEEDER);
  await expectFigure(page, "saidi_min", FEEDER_SAIDI);
  await upload(page, { "loads.csv": "node,customers\nC,60\n" });
  await expectFigure(page, "customers", 100);
  await reopenPreview(page);
  await expect(outcome(page)).toContainText("Customers: 100");
  await expect(meaning(page, 2)).toHaveValue("customers");
});

test("buttons lead from a utility's export to a result", async ({ page }) => {
  await upload(page, EXPORT);
  await expect(preview(page).locator(".parts li")).toHaveCount(4);
  await expect(preview(page)).toContainText("It is like none of this analysis’s tables.");
  await expect(outcome(page)).toContainText("No result yet");
  await expect(preview(page)).not.toContainText("--");
  for (const fix of [
    "Use “joins.csv” as “Sections”",
    "Use “tx.csv” as “Loads”",
    "Use “Bus1” as “Node”",
    "Skip 1 row",
  ]) {
    await button(page, fix).click();
    await previewRead(page);
  }
  await expect(takenFor(page, "lines.csv")).toHaveValue("ignore");
  await expect(outcome(page)).toContainText("Customers: 9");
  await acceptPreview(page);
  await expectFigure(page, "length_km", 7);
  await expect(page.locator(".skipped")).toContainText("One row with an error was skipped");
  await expect(page.locator(".reading")).toContainText("Left out: lines.csv, staff.csv");

  await reopenPreview(page);
  await expect(takenFor(page, "tx.csv")).toHaveValue("loads");
  await expect(preview(page).getByLabel("Skip bad rows")).toBeChecked();
});

test("Cancel and Escape leave the study as it was, and Open is one step of undo", async ({
  page,
}) => {
  await paste(page, FEEDER);
  const loads = "node\tcustomers\nC\t60\nB\tmany\n";
  for (const leave of [() => button(page, "Cancel").click(), () => page.keyboard.press("Escape")]) {
    await paste(page, loads);
    await expect(preview(page).locator("td.error", { hasText: "many" })).toBeVisible();
    await leave();
    await expect(preview(page)).toBeHidden();
    await expect(button(page, "Undo (Ctrl+Z)")).toBeDisabled();
  }
  await paste(page, loads);
  await acceptPreview(page);
  await expect(page.locator(".refusal")).toContainText("“many” is not a number");
  await button(page, "Undo (Ctrl+Z)").click();
  await expectFigure(page, "customers", 40);
  await expect(button(page, "Undo (Ctrl+Z)")).toBeDisabled();
});

test("choices keep the focus and outlive other changes, and a late reply is dropped", async ({
  page,
}) => {
  await upload(page, { "line.csv": "from;to;Length;meters;customers\nS;A;1500;7;1,234\n" });
  await meaning(page, 4).focus();
  await meaning(page, 4).selectOption("customers");
  await previewRead(page);
  await expect(meaning(page, 4)).toBeFocused();
  await expect(meaning(page, 5)).toHaveValue("ignore");

  await list(page, "Lengths without a unit are in").focus();
  await setLag(page, 1500);
  await list(page, "Lengths without a unit are in").selectOption("ft");
  await setLag(page, 0);
  await list(page, "Lengths without a unit are in").selectOption("m");
  await page.waitForTimeout(3000);
  await previewRead(page);
  await expect(list(page, "Lengths without a unit are in")).toBeFocused();
  await expect(list(page, "The unit of column 3")).toHaveValue("length_km:m");

  await list(page, "Encoding").selectOption("windows-1252");
  await acceptPreview(page);
  await expectFigure(page, "length_km", 1.5);
  expect(await figure(page, "customers")).toBe(7);
});

test("a column of units is shown as one", async ({ page }) => {
  await paste(page, "from\tto\tLength\tUnits\tcustomers\nS\tA\t500\tm\t1\nA\tB\t2\tkm\t1\n");
  await expectFigure(page, "length_km", 2.5);
  await expect(page.getByLabel("What column 4 is read as")).toHaveValue("unit");
  await reopenPreview(page);
  await expect(meaning(page, 4)).toHaveValue("unit");
  await expect(list(page, "The unit of column 3").locator(":checked")).toHaveText(
    "unit in each row",
  );
});

test("files dropped together are one log, stay in the forecast, and name a bad row's file", async ({
  page,
  site,
}) => {
  await open(page, `${site.url}#forecast`);
  await upload(page, {
    "2021.csv": "Event,Date,Area\n1,01/02/2021,North\n2,03/04/2021,South\n",
    "2022.csv": "Outages\nArea,Event,Date\nNorth,3,05/06/2022\nSouth,4,soon\n",
  });
  await expect(list(page, "Analysis")).toHaveValue("forecast");
  await list(page, "Dates").selectOption({ label: "day first" });
  await previewRead(page);
  await expect(preview(page).locator("[data-code=not_a_date]")).toContainText(/row 4.*2022\.csv/);
  await button(page, "Skip 1 row").click();
  await acceptPreview(page);
  await expectFigure(page, "skipped_rows", 1);
  expect(page.url()).toContain("#forecast");
});

test("a row that cannot be split bars Open until it is skipped", async ({ page }) => {
  await upload(page, { "line.csv": "from,to,customers,length_km\nS,A,5,2\nA,B,5,1,5\n" });
  await expect(preview(page)).toContainText("Sections, row 3 This row has more cells");
  await expect(button(preview(page), "Open")).toBeDisabled();
  await preview(page).getByLabel("Skip bad rows").check();
  await acceptPreview(page);
  await expectFigure(page, "length_km", 2);
  await expectFigure(page, "skipped_rows", 1);
});

for (const [width, height, language] of [
  [1366, 768, "en"],
  [390, 844, "uk"],
]) {
  test(`a dozen wide files fit ${width}×${height} in ${language}`, async ({ page }) => {
    await page.setViewportSize({ width, height });
    await page.getByRole("combobox", { name: "Language" }).selectOption(language);
    const wide = (cell) => Array.from({ length: 16 }, (_, index) => cell + index).join(",");
    const file = (_, index) => [
      `district number ${index}.csv`,
      `from,to,length_km,customers,${wide("remark ")}\nS,N${index},1,x,${wide("")}\n`,
    ];
    await upload(page, Object.fromEntries(Array.from({ length: 12 }, file)));
    await expect(preview(page).locator(".parts li")).toHaveCount(12);
    await expect(preview(page).locator("footer .primary")).toBeInViewport({ ratio: 1 });
    const overflow = (element) => element.scrollWidth - element.clientWidth;
    expect(await preview(page).locator(".preview-body").evaluate(overflow)).toBe(0);
    expect(await seriousProblems(page)).toEqual([]);
  });
}

test("a paste says that it joins the open study, and can start a new one", async ({
  page,
  site,
}) => {
  await open(page, site.url);
  await upload(page, {
    "sections.csv": "from,to,length_km\nS,Old,2",
    "loads.csv": "node,customers\nOld,40",
  });
  await expectFigure(page, "customers", 40);
  // A length without a unit is a doubt, so there is a preview.
  await paste(page, "from\tto\tlength\tcustomers\nSource\tVillage\t3\t7");
  await expect(preview(page)).toContainText("keeps its settings and these tables: Loads");
  await preview(page).getByLabel("Start a new study instead").check();
  await expect(outcome(page)).toContainText("SAIDI would be");
  await acceptPreview(page);
  await expectFigure(page, "customers", 7);
});
