// What must hold for every analysis.
import {
  ANALYSES,
  builtFiles,
  button,
  expect,
  figure,
  figures,
  gridrel,
  isNeededForFirstResult,
  isWholeModule,
  open,
  paste,
  seriousProblems,
  settled,
  test,
  weight,
} from "./fixtures.js";

/** Chart text that leaves its picture, and anything that makes the page scroll sideways. */
function clipped(page) {
  return page.evaluate(async () => {
    document.querySelector(".more-charts").open = true;
    // A chart learns its width in the first frame, and is drawn to it by the second.
    for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
    const isOutside = (text) => {
      const [own, whole] = [text, text.closest("svg[role=img]")].map((element) =>
        element.getBoundingClientRect(),
      );
      return (
        own.width > 0 &&
        (own.left < whole.left - 1 ||
          own.right > whole.right + 1 ||
          own.top < whole.top - 1 ||
          own.bottom > whole.bottom + 1)
      );
    };
    const texts = [...document.querySelectorAll("svg[role=img] text")]
      .filter(isOutside)
      .map((text) => text.textContent.trim());
    return document.documentElement.scrollWidth > innerWidth ? [...texts, "the page"] : texts;
  });
}

async function* examples(page) {
  const list = page.locator(".examples select");
  for (const [key, name] of await list
    .locator("option")
    .evaluateAll((all) => all.slice(1).map((one) => [one.value, one.text]))) {
    await list.selectOption(key);
    await expect(page.locator(".study-name")).toHaveAttribute("placeholder", name);
    await settled(page);
    yield key;
  }
}

for (const analysis of ANALYSES) {
  test(`${analysis}: every example gives the command line's figures, and nothing is clipped`, async ({
    page,
    site,
  }) => {
    await open(page, `${site.url}#${analysis}`);
    for await (const example of examples(page)) {
      const expected = JSON.parse(gridrel(analysis, "--example", example, "--json")).figures;
      const shown = await figures(page);
      expect(Object.keys(shown).sort()).toEqual(Object.keys(expected).sort());
      // The browser's exp and ln may differ from the system's in the last digit.
      const differs = ([key, value]) =>
        shown[key] !== value && !(Math.abs(shown[key] - value) <= 1e-9 * Math.abs(value));
      expect(Object.entries(expected).filter(differs), example).toEqual([]);
      expect(await clipped(page), example).toEqual([]);
    }
  });

  test(`${analysis}: axe finds nothing serious, light or dark`, async ({ page, site }) => {
    await open(page, `${site.url}#${analysis}`);
    for (const colorScheme of ["light", "dark"]) {
      await page.emulateMedia({ colorScheme });
      expect(await seriousProblems(page), colorScheme).toEqual([]);
    }
  });
}

test("these tests know of every analysis, and axe finds nothing serious in the dialogs", async ({
  page,
  site,
}) => {
  await open(page, site.url);
  expect(
    await page
      .locator("nav a[href^='#']")
      .evaluateAll((links) => links.map((link) => link.hash.slice(1))),
  ).toEqual(ANALYSES);
  for (const name of ["Open", "Share", "Export", "Paste from Excel…"]) {
    await button(page, name).click();
    expect(await seriousProblems(page), name).toEqual([]);
    await page.keyboard.press("Escape");
  }
});

test("the first result needs at most 2,000 KB", { tag: "@weight" }, async ({ page, site }) => {
  expect(weight(isNeededForFirstResult)).toBeLessThanOrEqual(2000);
  site.files = new Map([...builtFiles()].filter(([name]) => isNeededForFirstResult(name)));
  await open(page, site.url);
  expect(await figure(page, "saidi_min")).toBeGreaterThan(0);
});

test("missing readers are tried again", { tag: "@weight" }, async ({ page, site }) => {
  const feeder = "from\tto\tlength_km\tcustomers\nS\tA\t2\t77";
  site.files = new Map([...builtFiles()].filter(([name]) => !isWholeModule(name)));
  await open(page, site.url);
  await paste(page, feeder);
  await expect(page.getByText("could not be downloaded")).toBeVisible();
  site.files = builtFiles();
  await paste(page, feeder);
  await expect.poll(() => figure(page, "customers")).toBe(77);
});

test("a missing search is tried again", { tag: "@weight" }, async ({ page, site }) => {
  site.files = new Map([...builtFiles()].filter(([name]) => !isWholeModule(name)));
  await open(page, site.url);
  await page.getByRole("link", { name: "Where should the reclosers go?" }).click();
  await expect(page.getByText("could not be downloaded")).toBeVisible();
  site.files = builtFiles();
  await page.locator(".progress").getByRole("button").click();
  await expect(page.locator("[data-state=current] [data-figure=saidi_min]")).toBeVisible();
});

test.describe("on a phone, in Ukrainian", () => {
  test.use({ viewport: { width: 390, height: 844 }, locale: "uk-UA" });

  test("nothing is clipped, and no number has 15 digits", async ({ page, site }) => {
    for (const analysis of ANALYSES) {
      await page.goto("about:blank");
      await open(page, `${site.url}#${analysis}`);
      expect(await clipped(page), analysis).toEqual([]);
      expect(await page.locator(".results").innerText()).not.toMatch(/⟦|\d{15}/);
    }
  });
});
