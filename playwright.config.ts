import { defineConfig } from "@playwright/test";
import { CHROMIUM_FLAGS, findChromium } from "./scripts/lib/browsers.js";

const port = process.env.PORT ?? "4173";
const baseURL = `http://localhost:${port}/`;

export default defineConfig({
  testDir: "e2e",
  forbidOnly: Boolean(process.env.CI),
  // The solver's threads want the cores to themselves.
  workers: 1,
  timeout: 60_000,
  expect: { timeout: 15_000 },
  reporter: "list",
  use: {
    baseURL,
    // The hosting tests allow it again; elsewhere it would only fill a cache for each test.
    serviceWorkers: "block",
    launchOptions: { executablePath: findChromium(), args: CHROMIUM_FLAGS },
  },
  webServer: { command: "vite build --logLevel warn && vite preview", url: baseURL, env: { PORT: port } },
});
