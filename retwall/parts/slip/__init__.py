"""Global stability between the deck and the engine. Only `options` may be imported without numpy."""
