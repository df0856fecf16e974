namespace ActorSplit.Actors;

/// <summary>Long work on a thread of its own, since on a dispatcher or the thread pool it would starve the actors.</summary>
internal static class OffLoop
{
    /// <summary>Starts the work, and hands its result or its exception to <paramref name="done"/> on the same thread.</summary>
    public static void Start<T>(Func<T?> work, Action<T?, Exception?> done)
        where T : class =>
        new Thread(() =>
        {
            T? result;
            try
            {
                result = work();
            }
            catch (Exception failure)
            {
                done(null, failure);
                return;
            }

            done(result, null);
        })
        { IsBackground = true, Name = "ActorSplit" }.Start();
}
