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
        href: 01_dual_numbers.ipynb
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
          - guides/conventions.ipynb
          - guides/benchmarks.ipynb
          - guides/robustness.ipynb
      - section: The algebra
        contents:
          - 01_dual_numbers.ipynb
          - 02_quaternions.ipynb
          - 03_dual_quaternions.ipynb
          - 04_rigid_motions.ipynb
      - section: Eigenvectors
        contents:
          - 05_matrices.ipynb
          - 06_spectral_theorem.ipynb
          - 07_power_iteration.ipynb
          - 08_linear_systems.ipynb
          - 09_laplacians.ipynb
          - 10_krylov.ipynb
          - 11_rounding.ipynb
      - section: Synchronization
        contents:
          - 12_pose_graphs.ipynb
          - 13_signs.ipynb
          - 14_spectral_synchronization.ipynb
          - 15_baseline.ipynb
          - 16_alignment.ipynb
          - 17_simulation.ipynb
      - section: The solver
        contents:
          - solver/20_costs.ipynb
          - solver/21_derivatives.ipynb
          - solver/22_refinement.ipynb
          - solver/23_chi2.ipynb
          - solver/24_mixtures.ipynb
          - solver/25_cycles.ipynb
          - solver/26_votes.ipynb
          - solver/26b_residuals.ipynb
          - solver/27_outliers.ipynb
          - solver/28_certificate.ipynb
          - solver/29_synchronize.ipynb
      - section: The paper, run again
        contents:
          - 45_experiments.ipynb
          - 46_widgets.ipynb
          - guides/paper.ipynb
      - reference.qmd
      - section: Inside the package
        contents:
          - 00_errors.ipynb
          - 00b_validation.ipynb
          - 00c_display.ipynb
          - io/30_text.ipynb
          - io/31_records.ipynb
          - io/32_output.ipynb
          - io/32b_planar.ipynb
          - io/33_g2o.ipynb
          - io/34_redwood.ipynb
          - io/34b_json.ipynb
          - io/35_open3d.ipynb
          - io/36_csv.ipynb
          - io/37_trajectories.ipynb
          - io/38_objects.ipynb
          - io/39_files.ipynb
          - 40_style.ipynb
          - 41_plots.ipynb
          - 41b_progress.ipynb
          - 42_solution.ipynb
          - 43_trials.ipynb
          - 44_sweeps.ipynb
          - 45b_widget_views.ipynb
          - 47_demo.ipynb
          - 47b_solve_command.ipynb
          - 48_command_line.ipynb
          - 49_package.ipynb
          - 50_main.ipynb
