import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{web,scripts,benches}/**/*.test.{ts,tsx}"],
    // These only end a hang. The tests share the machine with Rust's build, and none of them checks a speed.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
