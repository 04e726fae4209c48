import { Plugin } from "obsidian";

export default class InkmarkPlugin extends Plugin {}
