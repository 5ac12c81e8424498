// What JSON-RPC, OpenRPC and MCP ask of any server.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { LATEST_PROTOCOL_VERSION } from "@modelcontextprotocol/sdk/types.js";
import { openrpcDocument } from "@open-rpc/meta-schema";
import Ajv from "ajv";
import t from "tap";
import { ROOT, workspace } from "../support/lacuna.ts";

const request = (id, method, params = {}) =>
  `{"jsonrpc":"2.0","id":${id},"method":"${method}","params":${JSON.stringify(params)}}`;

function replies(t, mode, lines) {
  const { status, output } = workspace(t).run([mode], { input: lines.join("\n") });
  t.equal(status, 0);
  return output.match(/.+/g).map((line) => JSON.parse(line));
}

t.test("rpc.discover gives a valid OpenRPC document", async (t) => {
  const [{ result: document }] = replies(t, "--rpc", [request(1, "rpc.discover")]);
  t.same(document, JSON.parse(readFileSync(join(ROOT, "protocol/openrpc.json"), "utf8")));

  // The meta-schema refers to a copy of draft 7 on the web. Ajv has that draft built in.
  const local = JSON.stringify(openrpcDocument)
    .replace(
      "https://meta.json-schema.tools/#/definitions/JSONSchemaObject/",
      "http://json-schema.org/draft-07/schema#/",
    )
    .replace(/https:\/\/meta\.json-schema\.tools\/?/g, "http://json-schema.org/draft-07/schema#");
  const validate = new Ajv({ strict: false, validateFormats: false }).compile(JSON.parse(local));
  validate(document);
  t.same(validate.errors, null);
  t.notOk(validate({ ...document, methods: [{ name: "no-params" }] }));

  const references = [...JSON.stringify(document).matchAll(/"\$ref":"#\/(.*?)"/g)];
  t.ok(
    references.every(([, path]) => path.split("/").reduce((part, key) => part?.[key], document)),
  );
  const orders = document.methods.map(({ params }) =>
    params.map(({ required }) => +required).join(""),
  );
  t.same(
    orders.filter((order) => order.includes("01")),
    [],
    "required parameters come first",
  );
  t.match(document.methods.find(({ name }) => name === "cancel").params, [
    { name: "id", required: true },
  ]);
  t.match(document.components.errors, { Refused: { code: 1 }, Cancelled: { code: 3 } });
});

t.test("an id comes back as it was sent, or is refused", async (t) => {
  const ids = ["9007199254740991", "9007199254740993", "-1e400", '"9007199254740993"'];
  const answers = replies(
    t,
    "--rpc",
    ids.map((id) => request(id, "version")),
  );
  t.same(
    answers.map(({ id, error }) => [id, error?.code]),
    [
      [9007199254740991, undefined],
      [null, -32600],
      [null, -32600],
      ["9007199254740993", undefined],
    ],
  );
  t.match(answers[1].error.data, /as a string/);
});

t.test("MCP negotiates its revision, and answers every bad line", async (t) => {
  const hello = (id, protocolVersion) =>
    request(id, "initialize", {
      protocolVersion,
      capabilities: {},
      clientInfo: { name: "test", version: "0" },
    });
  const answers = replies(t, "--mcp", [
    hello(1, "2099-01-01"),
    hello(2, "2025-06-18"),
    "{ not json",
    request("9007199254740993", "ping"),
    '{"id":3}',
    request(4, "tools/call", { name: "agda_nothing" }),
    request(5, "tools/call", { name: "agda_give", arguments: { goalId: "first" } }),
    request(6, "tools/call", { arguments: [] }),
    request(7, "no/such"),
    request(8, "tools/call", { name: "agda_metas", arguments: {} }),
  ]);
  const to = (id) => answers.filter((answer) => answer.id === id);
  t.same(
    [1, 2].map((id) => to(id)[0].result.protocolVersion),
    [LATEST_PROTOCOL_VERSION, "2025-06-18"],
  );
  t.same(
    [null, 3, 4, 5, 6, 7].flatMap(to).map(({ error }) => error?.code),
    [-32700, -32600, -32600, -32602, -32602, -32602, -32601],
  );
  t.match(to(5)[0].error.message, /goalId/);
  t.match(to(8), [{ result: { isError: true } }], "a tool that runs and fails gives a result");
});
