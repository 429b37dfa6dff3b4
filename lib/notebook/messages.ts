// Jupyter's wire protocol, as much of it as running cells needs.
import { createHmac, randomUUID } from "node:crypto";

const DELIMITER = "<IDS|MSG>";

export interface Message {
  readonly type: string;
  /** The id of the request that this answers. */
  readonly parentId?: string;
  readonly content: Record<string, unknown>;
}

export function encodeRequest(key: string, type: string, content: object): { id: string; frames: string[] } {
  const id = randomUUID();
  const header = { msg_id: id, msg_type: type, session: "report", username: "", version: "5.3" };
  const parts = [header, {}, {}, content].map((part) => JSON.stringify(part));
  return {
    id,
    frames: [DELIMITER, createHmac("sha256", key).update(parts.join("")).digest("hex"), ...parts],
  };
}

export function decodeMessage(frames: readonly Buffer[]): Message {
  const first =
    frames.findIndex((frame) => frame.length === DELIMITER.length && frame.toString() === DELIMITER) + 2;
  const [header, parent, , content] = frames
    .slice(first, first + 4)
    .map((frame) => JSON.parse(frame.toString()));
  return { type: header.msg_type, parentId: parent.msg_id, content };
}
