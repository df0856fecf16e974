namespace ActorSplit;

/// <summary>It is proven that no design meets the request. The command line exits with 3.</summary>
/// <param name="message">Why, in the user's terms.</param>
public sealed class NoDesignException(string message) : Exception(message);
