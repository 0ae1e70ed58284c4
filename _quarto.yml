# `make docs` stages the pages of nbs/ beside a copy of this file, so paths here are relative to nbs/.
project:
  type: website
  output-dir: _docs

format:
  html:
    theme: default  # the other themes fetch fonts from the network
    css: styles.css
    toc: true
    toc-depth: 2
    html-math-method: katex

website:
  title: dqsync
  search: true
  page-navigation: true
  navbar:
    left:
      - text: Book
        href: 01_the_problem.ipynb
      - text: Guides
        href: guides/pose_graph.ipynb
      - text: Reference
        href: reference.qmd
  sidebar:
    style: floating
    collapse-level: 1
    contents:
      - text: Home
        href: index.ipynb
      - section: Guides
        contents:
          - guides/pose_graph.ipynb
          - guides/scans.ipynb
          - guides/odometry.ipynb
          - guides/gps.ipynb
          - guides/conventions.ipynb
          - guides/benchmarks.ipynb
          - guides/robustness.ipynb
      - 01_the_problem.ipynb
      - section: "Part one: the paper"
        contents:
          - 02_dual_numbers.ipynb
          - 03_quaternions.ipynb
          - 04_dual_quaternions.ipynb
          - 05_rigid_motions.ipynb
          - 06_matrices.ipynb
          - 07_spectral_theorem.ipynb
          - 08_power_iteration.ipynb
          - 09_rounding.ipynb
          - 10_pose_graphs.ipynb
          - 11_the_method.ipynb
          - 12_baseline.ipynb
          - 13_simulation.ipynb
          - 14_alignment.ipynb
          - 15_experiments.ipynb
      - section: Beyond the paper
        contents:
          - 16_error_bound.ipynb
          - 17_after_the_paper.ipynb
      - section: "Part two: real data"
        contents:
          - 18_signs.ipynb
          - 19_weights.ipynb
          - 20_krylov.ipynb
          - 21_refinement.ipynb
          - 22_certificate.ipynb
          - 23_outliers.ipynb
          - 24_widgets.ipynb
      - section: Appendices
        contents:
          - guides/notation.ipynb
          - guides/bibliography.ipynb
          - guides/paper.ipynb
      - reference.qmd
      - section: "Inside: the base"
        contents:
          - base/errors.ipynb
          - base/messages.ipynb
          - base/arguments.ipynb
          - base/validation.ipynb
          - base/comparison.ipynb
          - base/batches.ipynb
          - base/element.ipynb
          - base/chain_rule.ipynb
          - base/poses.ipynb
          - base/projection.ipynb
          - base/adjoint.ipynb
          - base/hermitian.ipynb
          - base/display.ipynb
          - base/progress.ipynb
      - section: "Inside: the engine"
        contents:
          - engine/linear.ipynb
          - engine/recycling.ipynb
          - engine/laplacian.ipynb
          - engine/decomposition.ipynb
          - engine/power_steps.ipynb
          - engine/eigenvectors.ipynb
          - engine/source.ipynb
          - engine/priors.ipynb
          - engine/graph.ipynb
          - engine/network.ipynb
          - engine/kernels.ipynb
          - engine/rotations.ipynb
          - engine/signs.ipynb
          - engine/spectral.ipynb
          - engine/measurements.ipynb
          - engine/block_matrix.ipynb
          - engine/sampling.ipynb
          - engine/scales.ipynb
          - engine/fronts.ipynb
          - engine/cholesky.ipynb
          - engine/selected_inverse.ipynb
      - section: "Inside: the solver"
        contents:
          - solver/costs.ipynb
          - solver/terms.ipynb
          - solver/suspects.ipynb
          - solver/derivatives.ipynb
          - solver/refinement.ipynb
          - solver/lifting.ipynb
          - solver/staircase.ipynb
          - solver/basins.ipynb
          - solver/axes.ipynb
          - solver/objective.ipynb
          - solver/constraints.ipynb
          - solver/chi2_model.ipynb
          - solver/chi2.ipynb
          - solver/placement.ipynb
          - solver/honest_start.ipynb
          - solver/freedom.ipynb
          - solver/ties.ipynb
          - solver/frame.ipynb
          - solver/bound.ipynb
          - solver/prior_outliers.ipynb
          - solver/outliers/mixture.ipynb
          - solver/outliers/cycles.ipynb
          - solver/outliers/problem.ipynb
          - solver/outliers/residuals.ipynb
          - solver/outliers/verdict.ipynb
          - solver/outliers/votes.ipynb
          - solver/outliers/search.ipynb
          - solver/outliers/selection.ipynb
          - solver/certificate.ipynb
          - solver/options.ipynb
          - solver/connected.ipynb
          - solver/together.ipynb
          - solver/pipeline.ipynb
          - solver/anchors.ipynb
          - solver/doubts.ipynb
          - solver/covariances.ipynb
      - section: "Inside: files"
        contents:
          - io/bytes.ipynb
          - io/text.ipynb
          - io/records.ipynb
          - io/output.ipynb
          - io/planar.ipynb
          - io/prior_forms.ipynb
          - io/g2o_priors.ipynb
          - io/tags.ipynb
          - io/kept.ipynb
          - io/tagged.ipynb
          - io/g2o.ipynb
          - io/g2o_output.ipynb
          - io/toro.ipynb
          - io/redwood.ipynb
          - io/json.ipynb
          - io/open3d.ipynb
          - io/rows.ipynb
          - io/notation.ipynb
          - io/table.ipynb
          - io/times.ipynb
          - io/csv.ipynb
          - io/positions.ipynb
          - io/trajectories.ipynb
          - io/gtsam_values.ipynb
          - io/gtsam_priors.ipynb
          - io/objects.ipynb
          - io/formats.ipynb
          - io/odometry.ipynb
          - io/files.ipynb
      - section: "Inside: the application"
        contents:
          - app/solution.ipynb
          - app/covariance_table.ipynb
          - app/scene.ipynb
          - app/marks.ipynb
          - app/plots.ipynb
          - app/viewer.ipynb
          - app/viewer_page.ipynb
          - app/style.ipynb
          - app/examples.ipynb
          - app/assertions.ipynb
          - app/trials.ipynb
          - app/sweeps.ipynb
          - app/reports.ipynb
          - app/views.ipynb
          - app/controls.ipynb
          - app/canvas.ipynb
          - app/figures/panels.ipynb
          - app/figures/draws.ipynb
          - app/figures/methods.ipynb
          - app/figures/eigenvector.ipynb
          - app/figures/motions.ipynb
          - app/figures/gallery.ipynb
          - app/demo.ipynb
          - app/summary.ipynb
          - app/solve_command.ipynb
          - app/experiments_command.ipynb
          - app/streams.ipynb
          - app/cli.ipynb
          - app/package.ipynb
          - app/main.ipynb
