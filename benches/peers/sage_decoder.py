"""Times SageMath's Guruswami-Sudan decoder. Arguments: q, n, k, errors."""

import random
import sys
import time

import sage.all__sagemath_modules  # noqa: F401 (sets the library up)
from sage.coding.grs_code import GeneralizedReedSolomonCode
from sage.coding.guruswami_sudan.gs_decoder import GRSGuruswamiSudanDecoder
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_constructor import GF


def main(q: int, n: int, k: int, errors: int) -> None:
    rng = random.Random(1)
    field = GF(q, "a")
    elements = [field.from_integer(label) for label in range(q)]
    code = GeneralizedReedSolomonCode(elements[:n], k)
    decoder = GRSGuruswamiSudanDecoder(code, tau=errors)
    encoder = code.encoder("EvaluationPolynomial")
    codeword = encoder.encode(encoder.message_space()(rng.choices(elements, k=k)))
    word = list(codeword)
    for position in rng.sample(range(n), errors):
        word[position] += rng.choice(elements[1:])
    received = vector(field, word)

    print("ready", flush=True)
    # The first decode also loads modules, so a quick one is repeated.
    times: list[float] = []
    while sum(times) < 3:
        start = time.perf_counter()
        found = decoder.decode_to_code(received)
        times.append(time.perf_counter() - start)
        if codeword not in found:
            sys.exit("the list lacks the codeword that was sent")
    print(min(times))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
