"""The fields of a MATPOWER .m file."""

from mcc_core.errors import InputError
from mcc_core.network.formats.matlab.evaluator import Evaluator
from mcc_core.network.formats.matlab.parser import Parser
from mcc_core.network.formats.matlab.syntax import SourceError
from mcc_core.network.formats.matlab.tokens import Tokeniser
from mcc_core.network.limits import Budget
from mcc_core.network.values import Struct, case_among, version_1_case


def read_m_file(text: str) -> Struct:
    budget = Budget()
    evaluator = Evaluator(budget)
    try:
        parser = Parser(Tokeniser(text, budget))
        outputs = parser.header()
        evaluator.run(parser.statements())
    except SourceError as error:
        line = text.count("\n", 0, error.offset) + 1
        raise InputError(f"Line {line}: {error}") from None
    variables = evaluator.variables
    if not outputs:
        return case_among(variables)
    if outputs[0] not in variables:
        raise InputError(f"The function returns {outputs[0]}, which it never sets.")
    first = variables[outputs[0]]
    return first if isinstance(first, dict) else version_1_case(list(map(variables.get, outputs)))
