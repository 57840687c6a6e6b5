/** The only code of the product that uses the network. */
import { LIMITS, megabytes } from '../../exchange/limits.ts';
import { archiveKindOf } from '../../text/archive.ts';
import { CannotRun } from '../status.ts';

const MOST_REDIRECTS = 5;
const SECONDS_OF_SILENCE = 60;

/**
 * Fetches a schema or an archive whole, or ends the command. It follows a redirect only within the same site, so that
 * what is stored comes from the address that the user was shown.
 */
export async function download(
  address: URL,
  onProgress: (received: number, total: number | undefined) => void,
): Promise<Uint8Array> {
  const abort = new AbortController();
  const silence = setTimeout(
    () => abort.abort(new CannotRun(`${address.host} has sent nothing for ${SECONDS_OF_SILENCE} seconds`)),
    SECONDS_OF_SILENCE * 1000,
  );
  let hasAnswered = false;
  try {
    const response = await responseFrom(address, abort.signal);
    hasAnswered = true;
    // The length of a compressed response is not that of its content.
    const stated = response.headers.has('content-encoding') ? 0 : Number(response.headers.get('content-length'));
    const pieces: Uint8Array[] = [];
    let received = 0;
    let limit: number = LIMITS.fileBytes;
    const checkSize = (): void => {
      if (Math.max(received, stated) > limit)
        throw new CannotRun(`The download is over the size limit of ${megabytes(limit)}`);
    };
    checkSize();
    for await (const piece of (response.body ?? []) as AsyncIterable<Uint8Array>) {
      silence.refresh();
      pieces.push(piece);
      const hadSignature = received >= 4;
      received += piece.length;
      if (!hadSignature && received >= 4 && !archiveKindOf(Buffer.concat(pieces, 4))) limit = LIMITS.schemaBytes;
      checkSize();
      onProgress(received, stated || undefined);
    }
    return Buffer.concat(pieces);
  } catch (error) {
    // fetch reports every failure of the network as a TypeError.
    if (!(error instanceof TypeError)) throw error;
    const reason = (error.cause as Error | undefined)?.message || error.message;
    throw new CannotRun(
      hasAnswered ? `The download was cut short (${reason})` : `Cannot reach ${address.host} (${reason})`,
    );
  } finally {
    clearTimeout(silence);
    abort.abort();
  }
}

async function responseFrom(address: URL, signal: AbortSignal): Promise<Response> {
  let current = address;
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    const response = await fetch(current, { redirect: 'manual', signal });
    const location = response.status >= 300 && response.status < 400 ? response.headers.get('location') : null;
    if (location === null) {
      if (response.status === 200) return response;
      throw new CannotRun(`${current.href} answers with the HTTP status ${response.status}`);
    }
    await response.body?.cancel();
    current = new URL(location, current);
    if (current.origin !== address.origin)
      throw new CannotRun(`${address.href} redirects to another site. If you trust it, add --from ${current.href}`);
  }
  throw new CannotRun(`${address.href} redirects more than ${MOST_REDIRECTS} times`);
}
