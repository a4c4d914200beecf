const PIECE_BYTES = 2 ** 20;

/** A blob of a long text. Given the whole text at once, a browser copies it several times over. */
export function textBlob(text: string, type: string): Blob {
  const [encoder, piece] = [new TextEncoder(), new Uint8Array(PIECE_BYTES)];
  const parts: Blob[] = [];
  for (let done = 0; done < text.length; ) {
    // The slice is longer than what fits, so a pair of surrogates that it cuts is never reached.
    const { read, written } = encoder.encodeInto(text.slice(done, done + PIECE_BYTES + 1), piece);
    parts.push(new Blob([piece.subarray(0, written)]));
    done += read;
  }
  return new Blob(parts, { type });
}
