"""Fit composition's network, and write its weights into the package. It needs `pip install jax`."""

import json
import warnings
from collections.abc import Sequence
from pathlib import Path

import jax
import jax.numpy as jnp
import numpy as np

from benchmarks.composition_training import Example, borrowed, invented, real
from benchmarks.mixtures import sources
from benchmarks.public_data import public_data
from lexreport import InputWarning
from lexreport.analysis.composition import network
from lexreport.analysis.composition.network import REVIEWS, Weights, infer
from lexreport.analysis.composition.uncertainty import Z

UNITS, STEPS = 16, 30_000
_BATCH, _RATE, _DECAY = 12, 0.008, 0.02
# How much the shares' error and the intervals' score count, beside the words' log loss.
_ERROR_WEIGHT, _INTERVAL_WEIGHT = 2.0, 0.1


def first_weights(features: int, units: int, rng: np.random.Generator) -> Weights:
    summary = 2 * units + 4
    # Each layer's outputs, inputs and scale.
    layers = {
        "alone": (units, features, 1),
        "own": (units, units, 0.7),
        "rivals": (units, units, 0.7),
        "likelihood": (1, units, 0.3),
        "doubt": (2, summary + units, 0.1),
    }
    for review in range(REVIEWS):
        layers[f"review {review}"] = units, summary, 0.5
        layers[f"correction {review}"] = units + 1, units, 0.1
    weights = {
        name: np.pad(rng.normal(0, scale / inputs**0.5, (outputs, inputs)), ((0, 0), (0, 1)))
        for name, (outputs, inputs, scale) in layers.items()
    }
    weights["doubt"][:, -1] = -2
    return {name: values.astype(np.float32) for name, values in weights.items()}


def loss(weights: Weights, features: jax.Array, origin: jax.Array) -> jax.Array:
    truth = jax.nn.one_hot(origin, features.shape[1] + 1, axis=0)
    inferred = infer(weights, features, truth.sum(axis=0), jnp)
    log_loss = -(truth * jnp.log(inferred.origins + 1e-6)).sum() / truth.sum()
    error = jnp.sqrt((inferred.shares - truth.sum(axis=1) / truth.sum()) ** 2 + 2e-5)
    # This score is least when 95% of errors lie within the margin.
    margin = Z * jnp.sqrt(inferred.traded.sum(axis=1))
    interval_score = margin + jax.nn.relu(jax.lax.stop_gradient(error) - margin) / 0.05
    return log_loss + _ERROR_WEIGHT * error.sum() + _INTERVAL_WEIGHT * interval_score.sum()


@jax.jit
def adam_step(state, batch: Example, centre, spread, step: int, rate: float):
    """`state` is the weights, and the running means of their gradients and of the squares."""
    features = (batch.features.astype(np.float32) - centre[:, None, None]) / spread[:, None, None]
    losses = jax.vmap(loss, (None, 0, 0))
    gradient = jax.grad(lambda weights: losses(weights, features, batch.origin).mean())(state[0])
    excess = jnp.maximum(1, jnp.sqrt(sum((each**2).sum() for each in gradient.values())) / 2)
    weights, means, squares = {}, {}, {}
    for name, slope in gradient.items():
        means[name] = 0.9 * state[1][name] + 0.1 * slope / excess
        squares[name] = 0.99 * state[2][name] + 0.01 * (slope / excess) ** 2
        move = means[name] / (1 - 0.9**step) / (jnp.sqrt(squares[name] / (1 - 0.99**step)) + 1e-8)
        weights[name] = state[0][name] * (1 - rate * _DECAY) - rate * move
    return weights, means, squares


def fit(examples: Sequence[Example], steps: int = STEPS, units: int = UNITS) -> Weights:
    rng = np.random.default_rng(0)
    sample = np.hstack([each.features[:, 0, :10] for each in examples]).astype(np.float32)
    centre, spread = sample.mean(axis=1), sample.std(axis=1)
    clusters = np.array([each.features.shape[1] for each in examples])
    weights = first_weights(len(sample), units, rng)
    zeros = jax.tree.map(np.zeros_like, weights)
    state = weights, zeros, zeros
    for step in range(1, steps + 1):
        drawn = rng.choice(np.flatnonzero(clusters == rng.choice(clusters)), _BATCH)
        batch = Example(*map(np.stack, zip(*(examples[index] for index in drawn), strict=True)))
        rate = _RATE * min(1, step / 50) * (1 - step / steps)
        state = adam_step(state, batch, centre, spread, step, rate)
    weights = {name: np.array(values) for name, values in state[0].items()}
    # The first layer takes over the scaling of the features.
    weights["alone"][:, :-1] /= spread
    weights["alone"][:, -1] -= weights["alone"][:, :-1] @ centre
    return weights


def write(weights: Weights) -> None:
    layers = (
        f' "{name}": [\n' + ",\n".join(f"  {json.dumps(row)}" for row in rows) + "\n ]"
        for name, values in weights.items()
        for rows in [values.astype(float).round(4).tolist()]
    )
    path = Path(network.__file__).with_name(network.FILE_NAME)
    path.write_text("{\n" + ",\n".join(layers) + "\n}\n", encoding="utf-8")


def main() -> None:
    warnings.simplefilter("ignore", InputWarning)
    data, rng = public_data(), np.random.default_rng(0)
    examples = [*invented(data, 600, rng), *borrowed(data, 60, rng)]
    for source in sources(data).values():
        examples += real(source.for_development(), 500, rng)
    # In practice a cluster of one is more often a donor than a relative.
    examples += invented(data, 200, np.random.default_rng(1), lone_donors=True)
    write(fit(examples))


if __name__ == "__main__":
    main()
