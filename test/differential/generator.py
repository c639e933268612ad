"""Makes a random program from a grammar and a seed."""
import random
import re

from differential.grammars import Grammar

FUNCTION_COUNTS = [1] * 7 + [2] * 2 + [3]
RUNS_OF_EACH = 2
MAX_STATEMENT_DEPTH = 2
MAX_EXPRESSION_DEPTH = 2
MAX_CALLS_IN_A_FUNCTION = 2


class Generator:
    def __init__(self, grammar: Grammar, seed: int) -> None:
        self.grammar = grammar
        self.random = random.Random(seed)
        self.dynamic = self.random.choice([*grammar.dynamic, "", ""])
        self.functions: list[str] = []
        self.calls_left = 0
        self.counters = 0

    def program(self) -> str:
        text = self.grammar.prelude
        for number in range(self.random.choice(FUNCTION_COUNTS)):
            self.calls_left = MAX_CALLS_IN_A_FUNCTION if self.functions else 0
            text += self.expand(self.grammar.function.replace("<name>", f"f{number}"), 0, 0, False)
            self.functions.append(f"f{number}")
        for name in self.functions * RUNS_OF_EACH:
            text += self.expand(self.grammar.run.replace("<callee>", name), 0, 0, False)
        return text

    def expand(self, template: str, depth: int, nesting: int, in_loop: bool) -> str:
        """`depth` counts the statements around the template, and `nesting` the expressions."""
        def replace(match: re.Match[str]) -> str:
            rule = match[1]
            if rule in ("block", "loop"):
                count = self.random.randint(2, 7 if depth == 0 else 4)
                return "\n".join(self.statement(depth, in_loop or rule == "loop") for _ in range(count))
            if rule == "expression":
                return self.expression(nesting)
            if rule == "callee":
                return self.random.choice(self.functions)
            return self.expand(self.choose(rule), depth, nesting, in_loop)

        if "<counter>" in template:
            self.counters += 1
            template = template.replace("<counter>", f"n{self.counters}")
        return re.sub(r"<([a-z]+)>", replace, template)

    def choose(self, rule: str) -> str:
        templates = self.grammar.rules[rule]
        template = self.random.choice([each for each in templates if self.calls_left or "<callee>" not in each])
        self.calls_left -= "<callee>" in template
        return template

    def statement(self, depth: int, in_loop: bool) -> str:
        chance = self.random.random()
        if chance < 0.08 and self.dynamic and depth <= MAX_STATEMENT_DEPTH:
            template = self.dynamic
        elif chance < 0.16 and in_loop:
            template = self.choose("jump")
        else:
            template = self.choose("statement" if chance > 0.65 and depth < MAX_STATEMENT_DEPTH else "simple")
        return self.expand(template, depth + 1, 0, in_loop)

    def expression(self, nesting: int) -> str:
        is_atom = nesting >= MAX_EXPRESSION_DEPTH or self.random.random() < 0.35
        return self.expand(self.choose("atom" if is_atom else "expression"), 0, nesting + 1, False)


def generate(grammar: Grammar, seed: int) -> str:
    return Generator(grammar, seed).program()
