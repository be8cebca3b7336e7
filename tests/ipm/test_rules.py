"""The rules of sections 3.2 and 3.3: μ, step lengths, targets, and which correctors stay."""

import numpy as np
import pytest

from mcc_core.errors import InputError
from mcc_core.ipm.move import StopReason
from mcc_core.ipm.settings import METHOD_NAMES
from tests.ipm.problems import HS71, iterations, power_flow, run


def corrector_moves(**settings):
    return [state.move for state in run(power_flow(), **settings) if state.move.correction]


def test_pd_aims_at_a_fifth_of_the_mean_product():
    for newton, _ in iterations(run(power_flow(), method="pd")):
        if not newton.move.barrier.floored:
            assert newton.mu == pytest.approx(0.2 * newton.iterate.point.products.mean())


@pytest.mark.parametrize("method", ["pc", "mcc", "hybrid"])
def test_mu_follows_the_papers_formula_down_to_its_floor(method):
    floored = []
    for predictor, *rest in iterations(run(power_flow(), method=method, tolerance=1e-6)):
        point, affine = predictor.iterate.point, predictor.products
        formula = min((affine.sum() / point.products.sum()) ** 2, 0.2) * affine.mean()
        floor = 0.1 * 1e-8 * (1 + np.linalg.norm(point.x)) / len(affine)
        assert predictor.mu == pytest.approx(max(formula, floor), rel=1e-9, abs=0)
        assert predictor.move.barrier.floored == (formula < floor)
        assert {state.mu for state in rest} == {predictor.mu}
        floored.append(predictor.move.barrier.floored)
    assert set(floored) == {False, True}


@pytest.mark.parametrize("method", METHOD_NAMES)
def test_the_blocker_is_the_limit_that_all_but_reaches_zero(method):
    for state in run(power_flow(), method=method)[1:]:
        step = state.move.step
        for length, blocker, left in (
            (step.primal, step.primal_blocker, step.destination.slacks / step.origin.slacks),
            (step.dual, step.dual_blocker, step.destination.multipliers / step.origin.multipliers),
        ):
            assert (blocker is None) == (length == 1)
            if blocker is not None:
                assert left[blocker] == left.min() == pytest.approx(1 - 0.99995)


@pytest.mark.parametrize("method", METHOD_NAMES)
def test_a_common_step_is_the_shorter_of_the_two(method):
    separate, common = (run(power_flow(), method=method, common_step=on) for on in (False, True))
    assert separate[1].alpha_primal != separate[1].alpha_dual
    assert common[1].alpha_primal == separate[1].move.step.length
    for state in common:
        assert state.alpha_primal == state.alpha_dual
        assert None in (state.move.step.primal_blocker, state.move.step.dual_blocker)


def test_targets_are_the_trial_products_clipped_to_the_band():
    moves = corrector_moves(delta=0.15, beta_min=0.2, beta_max=5)
    for move in moves:
        aim, mu = move.correction, move.barrier.mu
        alphas = min(aim.before.primal + 0.15, 1), min(aim.before.dual + 0.15, 1)
        trial = aim.before.origin.moved(aim.before.direction, *alphas)
        assert aim.trial_alphas == alphas
        assert np.array_equal(aim.trial_products, trial.products)
        assert np.array_equal(aim.targets, trial.products.clip(0.2 * mu, 5 * mu))
    assert any((move.correction.trial_products < 0).any() for move in moves)


def test_adaptive_delta_shares_the_missing_length_among_the_correctors():
    aims = [move.correction for move in corrector_moves(delta="adaptive", correctors=4)]
    for aim in aims:
        assert aim.delta == pytest.approx(np.clip((1 - aim.before.length) / 4, 0.1, 0.2))
    assert {0.1, 0.2} < {aim.delta for aim in aims}


def test_mcc_keeps_and_stops_by_the_gain():
    reasons, rejections = set(), 0
    for predictor, *correctors, update in iterations(run(power_flow("ieee118"), correctors=3)):
        kept = predictor.move.step
        for number, state in enumerate(correctors, 1):
            move = state.move
            gain = move.step.length - kept.length
            assert move.correction.before is kept
            assert (move.correction.number, move.gain) == (number, gain)
            assert move.accepted == (number == 1 or gain >= 0.03)
            kept = move.step if move.accepted else kept
            assert (move.stop is not None) == (kept.length == 1 or gain < 0.03 or number == 3)
            assert (move.stop is not None) == (state is correctors[-1])
            rejections += not move.accepted
        assert update.move.step is kept
        assert (update.move.stop is StopReason.FULL_STEP) == (kept.length == 1)
        assert (update.move.stop is StopReason.LIMIT_REACHED) == (kept.length < 1 and gain >= 0.03)
        reasons.add(update.move.stop)
    assert reasons == set(StopReason)
    assert rejections


def test_the_hybrid_keeps_any_corrector_that_does_no_harm_and_pulls_down_gently():
    for move in corrector_moves(method="hybrid"):
        assert move.accepted == (move.gain >= 0)
        pull = move.correction.trial_products - move.correction.targets
        assert pull.max() <= 10 * move.barrier.mu * (1 + 1e-6)


def test_a_target_rule_replaces_the_band():
    for move in corrector_moves(target_rule=lambda products, mu: np.full(len(products), mu)):
        assert (move.correction.targets == move.barrier.mu).all()


@pytest.mark.parametrize("rule", [lambda products, mu: mu, lambda products, mu: products * np.nan])
def test_a_target_rule_must_give_one_number_a_product(rule):
    with pytest.raises(InputError, match="9 finite numbers"):
        run(HS71, target_rule=rule)
