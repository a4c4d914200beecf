import { defineConfig } from "vitest/config";
import { starterEngine } from "./scripts/starter-plugin.ts";

export default defineConfig({
  plugins: [starterEngine()],
  test: { include: ["{web,scripts,benches}/**/*.test.{ts,tsx}"] },
});
