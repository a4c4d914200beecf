import { session } from "../../engine/session";
import type calls from "./plans.calls";

export const plans = session.calls<typeof calls>("plans");
