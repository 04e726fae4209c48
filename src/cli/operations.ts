// The input of `inkmark batch`: one operation on each line, in JSON.
import { isRefusal, type Refusal } from "../core/refusal";
import { readOperation } from "../core/scripted-edits/batch";
import type { ReviewRequest } from "../core/scripted-edits/request";
import { normalizeLineEnds } from "../core/text/lines";
import { errorMessage } from "../core/text/strings";

export interface InputOperation {
  /** From 1. Blank lines count. */
  inputLine: number;
  request: ReviewRequest;
}

function readLine(line: string, author: string | undefined): ReviewRequest | Refusal {
  if (line.startsWith("["))
    return { refused: "It starts a list. Give one JSON object on each line, as jq -c '.[]' does." };
  try {
    return readOperation(JSON.parse(line), author);
  } catch (error) {
    return { refused: `It is not one whole JSON object: ${errorMessage(error)}` };
  }
}

export function readOperations(input: string, author: string | undefined): InputOperation[] | Refusal {
  const operations: InputOperation[] = [];
  for (const [index, line] of normalizeLineEnds(input).split("\n").entries()) {
    if (line.trim() === "") continue;
    const request = readLine(line.trim(), author);
    if (isRefusal(request)) return { refused: `Line ${index + 1} of the input: ${request.refused}` };
    operations.push({ inputLine: index + 1, request });
  }
  return operations;
}
