import { find } from "./run.js";

const CHROMIUM_NAMES = [
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
];
const FIREFOX_NAMES = ["firefox", "firefox-esr", "/Applications/Firefox.app/Contents/MacOS/firefox"];

/** Keeps Chromium from calling home, which only slows a test down. */
export const CHROMIUM_FLAGS = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
];

/** The browser named by `CHROMIUM`, or else the first one installed. */
export const findChromium = () => process.env.CHROMIUM || find(...CHROMIUM_NAMES);

/** The browser named by `FIREFOX`, or else the first one installed. */
export const findFirefox = () => process.env.FIREFOX || find(...FIREFOX_NAMES);
