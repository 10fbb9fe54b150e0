// ANTLR's Java parser at its fastest: SLL prediction first, no tree, and after warm-up. Arguments: PASSES FILE...
// It prints a digit for each file, 1 if it is accepted, and the CPU seconds of the best pass after the first.
// The benchmark fills in the names of the grammar and its start rule.
import java.lang.management.ManagementFactory;
import org.antlr.v4.runtime.*;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;

public class WarmAntlr extends BaseErrorListener {
  boolean failed;

  @Override
  public void syntaxError(Recognizer<?, ?> by, Object at, int line, int column, String message, RecognitionException cause) {
    failed = true;
  }

  static boolean accepts(String file) throws Exception {
    WarmAntlr errors = new WarmAntlr();
    GRAMMARLexer lexer = new GRAMMARLexer(CharStreams.fromFileName(file));
    lexer.removeErrorListeners();
    lexer.addErrorListener(errors);
    GRAMMARParser parser = new GRAMMARParser(new CommonTokenStream(lexer));
    parser.removeErrorListeners();
    parser.setBuildParseTree(false);
    parser.setErrorHandler(new BailErrorStrategy());
    for (PredictionMode mode : new PredictionMode[] {PredictionMode.SLL, PredictionMode.LL}) {
      parser.getInterpreter().setPredictionMode(mode);
      try {
        parser.START();
        return !errors.failed;
      } catch (ParseCancellationException rejection) {
        parser.reset();
      }
    }
    return false;
  }

  public static void main(String[] arguments) throws Exception {
    long best = Long.MAX_VALUE;
    for (int pass = 0; pass <= Integer.parseInt(arguments[0]); pass++) {
      long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      StringBuilder verdicts = new StringBuilder();
      for (int index = 1; index < arguments.length; index++) verdicts.append(accepts(arguments[index]) ? '1' : '0');
      if (pass == 0) System.out.println(verdicts);
      if (pass > 0) best = Math.min(best, ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start);
    }
    System.out.println(best / 1e9);
  }
}
