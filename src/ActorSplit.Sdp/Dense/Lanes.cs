using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ActorSplit.Sdp.Dense;

/// <summary>One SIMD register of doubles, so that the product kernel is written once for every instruction set.</summary>
internal unsafe interface ILanes<TSelf>
    where TSelf : struct, ILanes<TSelf>
{
    static abstract int Width { get; }

    /// <summary>How many rows of three registers fit in the register file beside the operands.</summary>
    static abstract int TileRows { get; }

    static abstract TSelf Load(double* source);

    static abstract TSelf Broadcast(double value);

    static abstract TSelf MultiplyAdd(TSelf left, TSelf right, TSelf addend);

    void Store(double* target);
}

/// <summary>AVX-512, which has 32 registers.</summary>
internal readonly unsafe struct WideLanes(Vector512<double> value) : ILanes<WideLanes>
{
    private readonly Vector512<double> _value = value;

    public static int Width => 8;

    public static int TileRows => 8;

    [MethodImpl(Kernel.Inline)]
    public static WideLanes Load(double* source) => new(Vector512.Load(source));

    [MethodImpl(Kernel.Inline)]
    public static WideLanes Broadcast(double value) => new(Vector512.Create(value));

    [MethodImpl(Kernel.Inline)]
    public static WideLanes MultiplyAdd(WideLanes left, WideLanes right, WideLanes addend) =>
        new(Vector512.MultiplyAddEstimate(left._value, right._value, addend._value));

    [MethodImpl(Kernel.Inline)]
    public void Store(double* target) => _value.Store(target);
}

/// <summary>Whatever the runtime offers: AVX2, NEON or plain code.</summary>
internal readonly unsafe struct PortableLanes(Vector<double> value) : ILanes<PortableLanes>
{
    private readonly Vector<double> _value = value;

    public static int Width => Vector<double>.Count;

    public static int TileRows => 4;

    [MethodImpl(Kernel.Inline)]
    public static PortableLanes Load(double* source) => new(Vector.Load(source));

    [MethodImpl(Kernel.Inline)]
    public static PortableLanes Broadcast(double value) => new(new Vector<double>(value));

    [MethodImpl(Kernel.Inline)]
    public static PortableLanes MultiplyAdd(PortableLanes left, PortableLanes right, PortableLanes addend) =>
        new(Vector.MultiplyAddEstimate(left._value, right._value, addend._value));

    [MethodImpl(Kernel.Inline)]
    public void Store(double* target) => _value.Store(target);
}
