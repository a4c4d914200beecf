import { defineSlots } from "../../app/slots";

export default defineSlots({ details: () => import("./DetailsCard"), remarks: () => import("./Remarks") });
