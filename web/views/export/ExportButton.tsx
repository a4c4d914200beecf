import { useState } from "preact/hooks";
import { Lazy } from "../../app/Lazy";
import { instance, opening } from "../../state/instance";
import { Button } from "../../ui";

const loadDialog = () => import("./ExportDialog");

export default function ExportButton() {
  const [shown, setShown] = useState(false);
  const open = instance.value;
  return (
    <>
      <Button disabled={!open || opening.value} onClick={() => setShown(true)}>
        Export…
      </Button>
      {shown && open && <Lazy load={loadDialog} props={{ open, onClose: () => setShown(false) }} />}
    </>
  );
}
