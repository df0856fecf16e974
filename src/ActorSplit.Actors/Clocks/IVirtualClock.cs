namespace ActorSplit.Actors;

/// <summary>
/// A clock that moves only when its stage says so. The test kit has one of its own, which can stop between any two messages.
/// </summary>
internal interface IVirtualClock : IClock
{
    /// <summary>Moves to the next instant and tells what is due. Returns false if nothing ever will be.</summary>
    bool Advance();

    /// <summary>Forgets every scheduled message.</summary>
    void Clear();
}
