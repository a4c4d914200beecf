// The engine in Node, for making and converting instances. Nothing is timed through it.
export * as engine from "../pkg/single/node.js";
