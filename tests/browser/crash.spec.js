// These are real Rust panics in the release build. The module has no hook for them: each test
// breaks something that the module relies on, which no file or link can do.
import {
  button,
  download,
  expect,
  expectFigure,
  FEEDER_SAIDI,
  open,
  openFeeder,
  paste,
  FEEDER,
  saved,
  test,
  type,
} from "./fixtures.js";

test.use({ expectedErrors: /panicked at|unreachable|on purpose/ });

/** Leptos unwraps the result of `createElement`, which it needs for the dialog. */
async function panicOnMainThread(page) {
  await page.evaluate(() => {
    document.createElement = () => {
      delete document.createElement;
      throw new Error("on purpose");
    };
    const buttons = [...document.querySelectorAll(".actions > button")];
    buttons.find((button) => button.textContent === "Open").click();
  });
  await expect(page.getByRole("heading", { name: "gridrel has stopped" })).toBeVisible();
}

/** A worker expects every request to be valid. This spoils the next `count` of one kind. */
function spoilRequests(page, kind, count) {
  return page.evaluate(
    ([kind, count]) => {
      const { postMessage } = Worker.prototype;
      Worker.prototype.postMessage = function (request) {
        postMessage.call(this, request[kind] && count-- > 0 ? "nonsense" : request);
      };
    },
    [kind, count],
  );
}

const WORKER_PANIC = /panicked at src.browser.worker\.rs.*the page sends valid requests/s;

test("a panic on the main thread shows the crash screen, and keeps an unsaved edit", async ({
  page,
  site,
}) => {
  await openFeeder(page, site);
  await saved(page);
  await page.evaluate(() => {
    // The save never ends, so only the crash screen can keep the edit.
    IDBObjectStore.prototype.get = () => new EventTarget();
  });
  await type(page, 1, 3, "3");
  await expectFigure(page, "length_km", 13);
  await expect(page.locator(".kept")).toHaveText("Saving…");
  await panicOnMainThread(page);
  await expect(page.locator("#crash-details")).toContainText(/panicked at .*on purpose/s);
  await expect(page.locator("[data-figure], .results")).toHaveCount(0);
  await expect(page.getByText("Your work is kept.")).toBeVisible();
  // The study is out of sight, so it must not change.
  await page.keyboard.press("Control+z");
  const file = await download(page, button(page, "Save as a file"));
  expect(JSON.parse(file.bytes).tables[0].rows[0][3]).toBe("3");
  await button(page, "Reload").click();
  await expectFigure(page, "length_km", 13);
  await saved(page);
});

test("the crash screen does not say that work is kept when it is not", async ({ page, site }) => {
  await open(page, site.url);
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = Storage.prototype.setItem = () => {
      throw new DOMException("no", "QuotaExceededError");
    };
  });
  await paste(page, FEEDER);
  await expect(page.locator(".kept")).toHaveText("Not autosaved");
  await panicOnMainThread(page);
  await expect(page.getByText("Your last changes are not autosaved.")).toBeVisible();
  await expect(page.getByText("Your work is kept.")).toBeHidden();
  await expect(button(page, "Save as a file")).toBeVisible();
});

test("a trap without a panic shows the crash screen too", async ({ page, site }) => {
  await open(page, site.url);
  await page.evaluate(() => reportError(new WebAssembly.RuntimeError("on purpose")));
  await expect(page.locator("#crash-details")).toContainText("RuntimeError: on purpose");
  await expect(page.locator("[data-figure]")).toHaveCount(0);
});

test("a panic in the worker gives its message, and the work is kept", async ({ page, site }) => {
  await openFeeder(page, site);
  await spoilRequests(page, "Run", 2);
  await type(page, 1, 3, "3");
  await expect(page.locator(".results .caution")).toContainText(WORKER_PANIC);
  await expect(page.locator(".results")).toHaveAttribute("data-state", "stale");
  await expect(page.locator("[data-figure]")).toHaveCount(0);
  await saved(page);
  await page.reload();
  await expectFigure(page, "length_km", 13);
});

test("after one panic the worker is restarted, and the result comes", async ({ page, site }) => {
  await openFeeder(page, site);
  await spoilRequests(page, "Run", 1);
  await type(page, 1, 3, "3");
  await expect(page.getByRole("alert")).toContainText(WORKER_PANIC);
  await expectFigure(page, "length_km", 13);
});

test("a panic while importing gives its message, and leaves the study as it was", async ({
  page,
  site,
}) => {
  await openFeeder(page, site);
  await spoilRequests(page, "Import", 1);
  await paste(page, FEEDER.replace("\t6\t", "\t60\t"));
  await expect(page.getByRole("alert")).toContainText(WORKER_PANIC);
  await expectFigure(page, "saidi_min", FEEDER_SAIDI);
});
