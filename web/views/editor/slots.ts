import { defineSlots } from "../../app/slots";

export default defineSlots({ editor: () => import("./EditorDialog") });
