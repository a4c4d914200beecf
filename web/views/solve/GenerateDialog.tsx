import { useId, useRef, useState } from "preact/hooks";
import type { Recipe } from "#engine/single";
import { session } from "../../engine/session";
import { families } from "../../state/catalogue";
import { instance, opening, openRecipe } from "../../state/instance";
import { messageOf } from "../../state/notices";
import { Button, Callout, Dialog, NumberField, SelectField } from "../../ui";
import { useLifetime } from "../../ui/use-lifetime";

const SIZES = [
  { field: "items", min: 1, integer: true },
  { field: "targets", min: 1, integer: true },
  { field: "density", min: 0, max: 1 },
  { field: "budget", min: 0 },
] as const;

function firstRecipe(): Recipe {
  const source = instance.peek()?.spec.source;
  return source?.kind === "recipe" ? source.recipe : { family: families.peek()[0]?.id ?? "", seed: 1 };
}

export function GenerateDialog({ onClose }: { onClose(): void }) {
  const [recipe, setRecipe] = useState(firstRecipe);
  const [error, setError] = useState<string>();
  // Enter commits a field and submits the form in one go, before the state has been drawn again.
  const latest = useRef(recipe);
  const form = useId();
  const closed = useLifetime();
  const family = families.value.find(({ id }) => id === recipe.family);
  const replace = (next: Recipe) => {
    latest.current = next;
    setRecipe(next);
  };
  const change = (patch: Partial<Recipe>) => replace({ ...latest.current, ...patch });
  const fail = (failure: unknown) => setError(messageOf(failure));
  const reseed = () => session.core.freshSeed().then((seed) => change({ seed }), fail);
  const generate = (event: Event) => {
    event.preventDefault();
    openRecipe(latest.current, closed).then(onClose, fail);
  };
  return (
    <Dialog
      title="Generate an instance"
      onClose={onClose}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button variant="primary" type="submit" form={form} disabled={opening.value}>
            Generate
          </Button>
        </>
      }
    >
      <form id={form} class="stack" onSubmit={generate}>
        <SelectField
          label="Family"
          value={recipe.family}
          options={families.value.map(({ id, name }) => ({ value: id, label: `${id} · ${name}` }))}
          hint={family?.description}
          onChange={(id) => replace({ family: id, seed: recipe.seed })}
        />
        <div class="field-pair">
          {SIZES.map(
            ({ field, ...rules }) =>
              family?.labels[field] && (
                <NumberField
                  key={`${family.id} ${field}`}
                  label={family.labels[field]}
                  {...rules}
                  value={recipe[field] ?? family[field]}
                  onChange={(value) => change({ [field]: value })}
                />
              ),
          )}
          <NumberField
            label="Seed"
            value={recipe.seed}
            min={0}
            max={Number.MAX_SAFE_INTEGER}
            integer
            onChange={(seed) => change({ seed })}
          />
          <Button class="solve-reseed" icon="dice" onClick={reseed}>
            Draw at random
          </Button>
        </div>
        <p class="field-hint">The same seed and sizes give the same instance everywhere.</p>
      </form>
      {error && (
        <Callout tone="error" title="Could not generate that instance">
          {error}
        </Callout>
      )}
    </Dialog>
  );
}
