import { defineSlots } from "../../app/slots";

export default defineSlots({ exports: () => import("./ExportButton") });
