// Compiles the module, starts the page, and gives it what only a script can do.
// The build puts the modules' bindings and the other scripts of this folder before this file.
// The site has a second, whole module, which alone reads and writes files and searches for plans.
/* global appBindings, wholeBindings, OfflineCopy, showCrash */
(() => {
  "use strict";

  const wasmAddress = document.currentScript?.dataset.wasm;
  const wholeAddress = document.currentScript?.dataset.whole;
  const isSingleFile = !wasmAddress;
  // Time for the first result to show, before the whole module takes the network.
  const PREFETCH_DELAY_MS = 2000;

  /**
   * Compiles the module while it downloads. Browsers do that only for the right MIME type, which
   * some hosts do not send.
   * @param {string} address
   * @returns {Promise<WebAssembly.Module>}
   */
  async function compileFromSite(address) {
    const response = await fetch(address);
    if (!response.ok) throw new Error(`${address}: HTTP ${response.status}`);
    if (response.headers.get("Content-Type") === "application/wasm") {
      return WebAssembly.compileStreaming(response);
    }
    return WebAssembly.compile(await response.arrayBuffer());
  }

  /**
   * The single file holds the module gzipped, as base64.
   * @returns {Promise<WebAssembly.Module>}
   */
  async function compileFromSingleFile() {
    const element = document.getElementById("wasm");
    const text = atob(element?.textContent ?? "");
    element?.remove();
    const bytes = new Uint8Array(text.length);
    for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    return WebAssembly.compile(await new Response(stream).arrayBuffer());
  }

  /** @type {Promise<WebAssembly.Module> | undefined} */
  let whole;

  /**
   * A download that fails is tried again by the next call.
   * @param {string} address
   */
  function compileWhole(address) {
    whole ??= compileFromSite(address).catch((error) => {
      whole = undefined;
      throw error;
    });
    return whole;
  }

  /**
   * Runs in a worker. Requests wait until the module comes, or the reason why it will not.
   * @param {Bindings} bindings
   */
  function serve(bindings) {
    /** @type {unknown[]} */
    const waiting = [];
    self.onmessage = ({ data }) => {
      if (data.NoModule) return self.postMessage(data);
      if (!(data instanceof WebAssembly.Module)) return void waiting.push(data);
      bindings.initSync({ module: data });
      self.onmessage = ({ data: request }) => bindings.answer(request);
      for (const request of waiting.splice(0)) bindings.answer(request);
    };
  }

  /**
   * A classic worker from a blob is the only kind that a page opened from a file may start.
   * @param {() => Bindings} bindings
   */
  function workerAddress(bindings) {
    const source = new Blob([`(${serve})((${bindings})());`], { type: "text/javascript" });
    return URL.createObjectURL(source);
  }

  /**
   * @param {WebAssembly.Module} first
   * @returns {Host["spawnWorker"]}
   */
  function workerFactory(first) {
    const firstWorker = workerAddress(appBindings);
    const wholeWorker = wholeAddress && workerAddress(wholeBindings);
    return (isWhole) => {
      if (!isWhole || !wholeAddress || !wholeWorker) {
        const worker = new Worker(firstWorker);
        worker.postMessage(first);
        return worker;
      }
      const worker = new Worker(wholeWorker);
      compileWhole(wholeAddress).then(
        (module) => worker.postMessage(module),
        (error) => worker.postMessage({ NoModule: String(error) }),
      );
      return worker;
    };
  }

  /**
   * Asks the browser not to evict our storage when the disk is short of space.
   * @param {(isPersistent: boolean) => void} report
   */
  async function requestPersistence(report) {
    try {
      if (await navigator.storage.persisted()) return report(true);
      // Firefox asks the user, who may never answer.
      report(false);
      report(await navigator.storage.persist());
    } catch {
      // Over plain HTTP there is no `navigator.storage`.
      report(false);
    }
  }

  /**
   * The single file holds each language's guide as text.
   * @param {string} language
   */
  function guideAddress(language) {
    const name = `guide.${language}.html`;
    const text = document.getElementById(name)?.textContent;
    return text ? URL.createObjectURL(new Blob([text], { type: "text/html" })) : name;
  }

  /** @returns {Promise<void>} */
  async function start() {
    const module = await (wasmAddress ? compileFromSite(wasmAddress) : compileFromSingleFile());
    const bindings = appBindings();
    await bindings({ module_or_path: module });
    const build = document.querySelector("meta[name=gridrel-build]")?.getAttribute("content") ?? "";
    /** @param {string} message */
    const crash = (message) => showCrash(`${message}\nbuild ${build}`, bindings.rescue);
    // Running out of memory stops the module with a trap, and without a panic.
    /** @param {unknown} error */
    const crashOnTrap = (error) => {
      if (error instanceof WebAssembly.RuntimeError) crash(String(error));
    };
    addEventListener("error", (event) => crashOnTrap(event.error));
    addEventListener("unhandledrejection", (event) => crashOnTrap(event.reason));
    /** @type {OfflineCopy | undefined} */
    let offlineCopy;
    bindings.start({
      build,
      showCrash: crash,
      isSingleFile,
      guideAddress,
      spawnWorker: workerFactory(module),
      watchOffline(onState, onUpdate) {
        offlineCopy = new OfflineCopy(build, onState, onUpdate);
        offlineCopy.start();
      },
      requestPersistence,
      applyUpdate: () => offlineCopy?.applyUpdate(),
    });
    // So that a paste does not wait for it. If this fails, its first use tries again and reports.
    if (wholeAddress) {
      setTimeout(() => compileWhole(wholeAddress).catch(() => {}), PREFETCH_DELAY_MS);
    }
  }

  start()
    .catch((error) => {
      console.error(error);
      document.getElementById("unstarted")?.removeAttribute("hidden");
    })
    .finally(() => document.getElementById("loading")?.remove());
})();
