import type { Edit, WrittenConstraint } from "#engine/single";
import type { WorkerContext } from "../../engine/context";
import type { InstanceSpec } from "../../engine/spec";
import { asNumbers } from "./draft";

/** An edit is kept in web storage and in links, so a longer list of costs goes into a new instance file. */
const MOST_ITEMS_IN_AN_EDIT = 5000;

export default function calls({ problem, adopt }: WorkerContext) {
  return {
    read: () => ({ labels: problem().labels(), constraints: problem().writtenConstraints() }),

    namedCosts: (text: string) => problem().namedCosts(text),

    /** Checks the changes, and gives them as an edit of the open instance or, where none can hold them, as a new one. */
    change(
      constraints: WrittenConstraint[],
      standings: Pick<Edit, "required" | "excluded" | "planning">,
      fileName?: string,
    ): { edit: Edit } | { spec: InstanceSpec } {
      const changed = problem().rewrite(constraints, standings);
      const small = changed.summary().items <= MOST_ITEMS_IN_AN_EDIT;
      const numbers = small && asNumbers(changed.writtenConstraints());
      if (!numbers) return { spec: adopt(changed, fileName) };
      changed.free();
      return { edit: { ...standings, constraints: numbers } };
    },
  };
}
