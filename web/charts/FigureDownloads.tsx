import { reporting } from "../state/notices";
import { Button } from "../ui/Button";
import { download, fileStem } from "../ui/download";
import { pngOf, standaloneSvg } from "./standalone";

interface FigureDownloadsProps {
  name: string;
  svg(): SVGSVGElement | null | undefined;
  disabled?: boolean;
}

/** Buttons that save a drawing as SVG or PNG, with its name as the title. */
export function FigureDownloads({ name, svg, disabled }: FigureDownloadsProps) {
  const save = (format: "SVG" | "PNG") =>
    reporting(`Could not save the ${format} file`, async () => {
      const element = svg();
      if (!element) return;
      const text = standaloneSvg(element, name);
      const content = format === "SVG" ? text : await pngOf(text);
      download(`${fileStem(name)}.${format.toLowerCase()}`, content, "image/svg+xml");
    });
  return (
    <span class="figure-downloads not-presenting">
      {(["SVG", "PNG"] as const).map((format) => (
        <Button
          key={format}
          variant="quiet"
          aria-label={`Save as ${format}`}
          title={`Save “${name}” as ${format}`}
          disabled={disabled}
          onClick={() => save(format)}
        >
          {format}
        </Button>
      ))}
    </span>
  );
}
