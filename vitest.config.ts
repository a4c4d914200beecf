import { defineConfig } from "vitest/config";

export default defineConfig({ test: { include: ["{web,scripts,benches}/**/*.test.{ts,tsx}"] } });
