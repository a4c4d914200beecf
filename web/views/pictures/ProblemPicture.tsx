import { useState } from "preact/hooks";
import type { InstanceSpec } from "../../engine/spec";
import { exampleOf } from "../../examples/list";
import { instance } from "../../state/instance";
import { Callout, Segmented } from "../../ui";
import { FitPicture } from "./FitPicture";
import { MapPicture } from "./MapPicture";
import { MatrixPicture } from "./MatrixPicture";
import { NetworkPicture } from "./NetworkPicture";
import { RowsPicture } from "./RowsPicture";
import { TextPicture } from "./TextPicture";
import type { Drawing, PictureProps, Scene } from "./types";
import { useDrawing } from "./use-drawing";
import "./pictures.css";

export interface ProblemPictureProps extends Partial<Omit<PictureProps, "summary" | "nouns">> {
  /** The set to draw. It may change many times a second: the last drawing stays until the next is ready. */
  items: readonly number[];
  /** The open instance unless given. */
  spec?: InstanceSpec;
  /** For a map or rows of features only. */
  onMap?: Pick<PictureProps, "onPick" | "pickHint" | "mostRem">;
  /** Where the data comes from. */
  credit?: string;
}

const OWN_NAMES: Partial<Record<Scene["type"], string>> = {
  map: "Map",
  network: "Network",
  "large network": "Network",
  text: "Text",
};

function Picture({ drawing, ...props }: PictureProps & { drawing: Drawing }) {
  switch (drawing.type) {
    case "map":
      return <MapPicture {...props} {...drawing} />;
    case "network":
      return <NetworkPicture {...props} {...drawing} />;
    case "rows":
      return <RowsPicture {...props} {...drawing} />;
    case "text":
      return <TextPicture {...props} {...drawing} />;
    case "fit":
      return <FitPicture {...props} {...drawing} />;
    case "matrix":
      return <MatrixPicture {...props} {...drawing} />;
  }
}

/** A set of items in the problem's own terms: on a map, in a network, in a plane, in a text, as a fit or as a matrix. */
export function ProblemPicture(props: ProblemPictureProps) {
  const { items, spec = instance.value?.spec, ruledOut = [], onMap, credit, ...rest } = props;
  const [matrixFor, setMatrixFor] = useState<string>();
  const asMatrix = matrixFor === spec?.sourceKey;
  const steady = Boolean(rest.compact || rest.onPick);
  const { drawn, fault } = useDrawing(spec && { spec, items, asMatrix, steady });
  if (fault) {
    return (
      <Callout tone="warning" title="The picture could not be drawn">
        {fault}
      </Callout>
    );
  }
  if (!drawn)
    return (
      <p class="picture-waiting muted" aria-busy>
        Drawing…
      </p>
    );
  const { request, summary, own, drawing } = drawn;
  const isStale = request.spec.key !== spec?.key || request.asMatrix !== asMatrix || `${request.items}` !== `${items}`;
  const ownName = !rest.compact && (asMatrix || drawing.type !== "matrix") && OWN_NAMES[own];
  return (
    <div class="picture" data-picture={drawing.type} aria-busy={isStale}>
      <Picture
        key={request.spec.sourceKey}
        {...{ ...rest, ...(["map", "rows"].includes(drawing.type) && onMap), drawing, summary }}
        nouns={{ ...summary.nouns, ...exampleOf(request.spec.source)?.nouns }}
        existing={summary.planning?.existing}
        required={rest.compact ? undefined : summary.required}
        items={request.items}
        ruledOut={ruledOut.concat(summary.excluded)}
      />
      {(credit || ownName) && (
        <div class="picture-footer">
          {credit && <p class="muted small">{credit}</p>}
          {ownName && (
            <div class="picture-switch not-presenting">
              <Segmented
                label="Picture"
                value={asMatrix ? "matrix" : own}
                options={[
                  { value: own, label: ownName },
                  { value: "matrix", label: "Matrix" },
                ]}
                onChange={(value) => setMatrixFor(value === "matrix" ? spec?.sourceKey : undefined)}
              />
            </div>
          )}
        </div>
      )}
    </div>
  );
}
