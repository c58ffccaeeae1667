import type { Directory } from '../../engine/directory.js';
import type { Verification } from '../../engine/verification.js';

export declare function verificationPdf(
  verification: Verification,
  directory: Directory,
): Promise<Uint8Array<ArrayBuffer>>;
