package org.audb.planner.internal.sample;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.audb.core.internal.chance.ChanceSummary;
import org.audb.core.internal.chance.WorldListing;
import org.audb.core.internal.chance.WorldRounds;
import org.audb.core.internal.draw.DrawOptions;
import org.audb.core.internal.draw.Normal;
import org.audb.core.internal.value.ValueType;
import org.audb.dialect.internal.logical.Sampling;
import org.audb.dialect.internal.logical.Sampling.Form;
import org.audb.dialect.internal.logical.Sampling.Request;
import org.audb.dialect.internal.type.SqlTypes;
import org.audb.planner.internal.exec.Execution;
import org.audb.planner.internal.exec.Operator;
import org.audb.planner.internal.rel.UncertainRel;
import org.audb.planner.internal.rex.ConstantSize;

/** Runs {@code WORLDS(q)} or {@code CHANCES(q)}. */
public final class UncertainSampling extends Sampling implements UncertainRel {
  public UncertainSampling(RelTraitSet traits, RelNode input, Sampling model) {
    super(traits, input, model.request(), model.getRowType());
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new UncertainSampling(traits, sole(inputs), this);
  }

  @Override
  public Operator compile() {
    Request request = request();
    boolean hasLevel = request.options().containsKey(Request.LEVEL);
    WorldCompiler plain = new WorldCompiler(hasLevel, false);
    Operator ofSingleRows = plain.compile(getInput());
    List<Operator> tables = plain.tables();
    Operator ofCopies =
        tables.isEmpty() ? ofSingleRows : new WorldCompiler(hasLevel, true).compile(getInput());
    Map<String, ConstantSize> options = new HashMap<>();
    request.options().forEach((name, value) -> options.put(name, new ConstantSize(value, name)));
    List<ValueType> types = SqlTypes.toValueTypes(getInput().getRowType());
    return execution -> {
      boolean single =
          tables.stream().allMatch(table -> table.run(execution).multiplicities().isOnes());
      Operator query = single ? ofSingleRows : ofCopies;
      WorldRounds rounds =
          new WorldRounds(
              world -> query.run(execution.inWorld(world)),
              types,
              request.ordered(),
              evaluate(options, execution),
              execution.budget(),
              execution.remarks());
      return request.form() == Form.WORLDS
          ? WorldListing.of(rounds)
          : ChanceSummary.of(rounds, request.keys());
    };
  }

  private static DrawOptions evaluate(Map<String, ConstantSize> options, Execution execution) {
    ConstantSize level = options.get(Request.LEVEL);
    ConstantSize worlds = options.get(Request.WORLDS);
    ConstantSize seed = options.get(Request.SEED);
    return new DrawOptions(
        level == null ? null : Normal.checkLevel(Request.LEVEL, level.unchecked(execution).guess()),
        worlds == null
            ? DrawOptions.DEFAULT_WORLDS
            : DrawOptions.checkWorlds(Request.WORLDS, worlds.unchecked(execution).guess()),
        seed == null
            ? DrawOptions.DEFAULT_SEED
            : DrawOptions.checkSeed(Request.SEED, seed.unchecked(execution).guess()));
  }
}
