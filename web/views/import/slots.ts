import { defineSlots } from "../../app/slots";

export default defineSlots({ importer: () => import("./ImportDialog") });
