/** What the page is given by `boot.js`. `src/browser/host.rs` is its Rust side. */
interface Host {
  build: string;
  isSingleFile: boolean;
  spawnWorker(isWhole: boolean): Worker;
  guideAddress(language: string): string;
  showCrash(message: string): void;
  watchOffline(onState: (state: OfflineState) => void, onUpdate: () => void): void;
  applyUpdate(): void;
  requestPersistence(report: (isPersistent: boolean) => void): void;
}

type OfflineState = "preparing" | "ready" | "failed" | "unsupported";

/** A service worker's answer: its build, and whether every required file is in its cache. */
interface CacheStatus {
  build: string;
  isComplete: boolean;
}

/** The exports of `src/lib.rs`, as wasm-bindgen wraps them. */
interface Bindings {
  (options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  initSync(options: { module: WebAssembly.Module }): unknown;
  start(host: Host): void;
  rescue(): Rescued | undefined;
  answer(request: unknown): void;
}

/** The open study after a crash. `src/app/autosave/rescue.rs` makes it. */
interface Rescued {
  keptIn: "database" | "tab" | "nowhere";
  fileName: string;
  project: string;
}

declare function appBindings(): Bindings;
declare function wholeBindings(): Bindings;
