import { defineConfig } from "drizzle-kit";
import { ENGINE } from "./db/kit";

export default defineConfig({
  dialect: ENGINE === "postgres" ? "postgresql" : "sqlite",
  schema: "./db/schema/index.ts",
  out: `./db/migrations/${ENGINE}`,
  casing: "snake_case",
});
