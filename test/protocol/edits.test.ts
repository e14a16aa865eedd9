import { it } from "vitest";
import { builtCli } from "../cli/built";
import { longFile } from "../support/long-file";
import { eventually, PULLING, PUSHED_TO, startClient } from "./client";

const cli = builtCli();

it.each([
  ["pulls", PULLING],
  ["is pushed to", PUSHED_TO],
])("a client that %s gets the finding that an edit brings on in another function", async (_, capabilities) => {
  const client = await startClient(cli, capabilities);
  const uri = "untitled:a";
  await client.open(uri, "java", longFile("java", "small"));
  await eventually(() => client.wordings(uri)).toHaveLength(1);
  await client.replace(uri, "(7)", "(4000)");
  await eventually(() => client.wordings(uri)).toHaveLength(2);
});
