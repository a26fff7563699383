"""The bounds within which the solvers' arithmetic is exact, finite or sharp enough.

Float64 holds integers up to 2**53, and magnitudes from 2**-1022 to under 2**1024. Each bound keeps
back the bits that its sums need.
"""

# Exact integers
EXACT_WEIGHT = 2**52  # float64 holds such a weight, and the difference of two
EXACT_SUM = 2**51  # an ordered answer's total, with room for one more cost
EXACT_POTENTIAL = 2**49  # a flow's reduced costs, in halves as a toll may be
EXACT_RANKING = 2**53  # costs that are only compared
PENALISED_COST = 2**47  # a penalty of twice the spread keeps it within kLargestExact
SAFE_AS_FLOAT = 2**27  # it stays exact in all the sums that the kernels allow floats
WIDEST_SUM = 2**62  # spread times members, as the manual promises: differences then fit in int64

# Finite floats
FINITE = 2**1000  # a sum or a cost limit, with room for millions more
FINITE_EXPONENT = 900  # of a weight whose sums and prices must stay finite
FLOW_EXPONENT = 600  # the auction's prices may grow far past the weights
TINY_FLOW_EXPONENT = -64  # smaller weights are scaled up, so that epsilon cannot underflow

# Fillers and offsets
MOST_FILLERS = 32  # of each sign; more huge values than this are costs like any others
OFFSET_RATIO = 2**10  # costs this far from 0 for their spread lose bits that are worth a pass
BLURRING_POTENTIAL = 2**40  # times the costs in use, it leaves them only 13 bits
EQUALLY_GOOD = 2.0**-48  # of the prices in play: a few roundings, as between 0.1 + 0.2 and 0.3

# Under side rules. HiGHS's tolerances are absolute, and about 1e-6.
PROGRAM_BITS = 26  # totals are scaled to this, where float64 still resolves those tolerances
PROGRAM_ERROR = 4e-6  # of a bound from HiGHS, in its own scale
PROVABLE_TOTAL = 2**40  # up to this, a whole unit stays well above that error
FLOAT_GAP = 2.0**-36  # of a total of floats: within this of its bound, it is the best
WHOLE_FLOAT_BITS = 24  # floats with no more bits than this between them count as integers


def fits_float64(cost_limit: float | None) -> bool:
    return (
        cost_limit is None
        or isinstance(cost_limit, float)
        or (abs(cost_limit) < FINITE and float(cost_limit) == cost_limit)
    )
