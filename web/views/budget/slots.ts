import { defineSlots } from "../../app/slots";

export default defineSlots({ charts: () => import("./BudgetCard") });
