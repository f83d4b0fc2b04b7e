<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.knime.workbench.repository.categories">
    <category level-id="stormcal" name="StormCal" path="/community" icon="icons/stormcal.png"
        description="Bayesian calibration of EPA SWMM models"/>
  </extension>

  <extension point="org.knime.workbench.repository.nodes">
    <node category-path="/community/stormcal"
        factory-class="org.stormcal.knime.setup.StudySetupNodeFactory"/>
    <node category-path="/community/stormcal"
        factory-class="org.stormcal.knime.calibrator.CalibratorNodeFactory"
        after="org.stormcal.knime.setup.StudySetupNodeFactory"/>
    <node category-path="/community/stormcal"
        factory-class="org.stormcal.knime.scenario.ScenarioNodeFactory"
        after="org.stormcal.knime.calibrator.CalibratorNodeFactory"/>
    <node category-path="/community/stormcal"
        factory-class="org.stormcal.knime.reader.ObservationReaderNodeFactory"
        after="org.stormcal.knime.scenario.ScenarioNodeFactory"/>
    <node category-path="/community/stormcal"
        factory-class="org.stormcal.knime.halton.HaltonDesignNodeFactory"
        after="org.stormcal.knime.reader.ObservationReaderNodeFactory"/>
    <node category-path="/community/stormcal"
        factory-class="org.stormcal.knime.runner.SwmmRunnerNodeFactory"
        after="org.stormcal.knime.halton.HaltonDesignNodeFactory"/>
    <node category-path="/community/stormcal"
        factory-class="org.stormcal.knime.learner.EmulatorLearnerNodeFactory"
        after="org.stormcal.knime.runner.SwmmRunnerNodeFactory"/>
    <node category-path="/community/stormcal"
        factory-class="org.stormcal.knime.predictor.EmulatorPredictorNodeFactory"
        after="org.stormcal.knime.learner.EmulatorLearnerNodeFactory"/>
    <node category-path="/community/stormcal"
        factory-class="org.stormcal.knime.cleaner.ObservationCleanerNodeFactory"
        after="org.stormcal.knime.predictor.EmulatorPredictorNodeFactory"/>
    <node category-path="/community/stormcal"
        factory-class="org.stormcal.knime.mcmc.EnsembleMcmcNodeFactory"
        after="org.stormcal.knime.cleaner.ObservationCleanerNodeFactory"/>
    <node category-path="/community/stormcal"
        factory-class="org.stormcal.knime.refinement.StretchRefinementNodeFactory"
        after="org.stormcal.knime.mcmc.EnsembleMcmcNodeFactory"/>
    <node category-path="/community/stormcal"
        factory-class="org.stormcal.knime.crossmatch.CrossMatchNodeFactory"
        after="org.stormcal.knime.refinement.StretchRefinementNodeFactory"/>
    <node category-path="/community/stormcal"
        factory-class="org.stormcal.knime.assessment.AssessmentNodeFactory"
        after="org.stormcal.knime.crossmatch.CrossMatchNodeFactory"/>
    <node category-path="/community/stormcal"
        factory-class="org.stormcal.knime.checkdesign.CheckDesignNodeFactory"
        after="org.stormcal.knime.assessment.AssessmentNodeFactory"/>
    <node category-path="/community/stormcal"
        factory-class="org.stormcal.knime.check.PosteriorCheckNodeFactory"
        after="org.stormcal.knime.checkdesign.CheckDesignNodeFactory"/>
    <node category-path="/community/stormcal"
        factory-class="org.stormcal.knime.bands.PredictiveBandsNodeFactory"
        after="org.stormcal.knime.check.PosteriorCheckNodeFactory"/>
    <node category-path="/community/stormcal"
        factory-class="org.stormcal.knime.sensitivity.SensitivityNodeFactory"
        after="org.stormcal.knime.bands.PredictiveBandsNodeFactory"/>
    <node category-path="/community/stormcal"
        factory-class="org.stormcal.knime.writer.CalibratedModelWriterNodeFactory"
        after="org.stormcal.knime.sensitivity.SensitivityNodeFactory"/>
    <node category-path="/community/stormcal"
        factory-class="org.stormcal.knime.report.ReportWriterNodeFactory"
        after="org.stormcal.knime.writer.CalibratedModelWriterNodeFactory"/>
  </extension>

  <extension point="org.knime.core.PortType">
    <portType name="StormCal Emulator" color="#1464aa" hidden="false"
        objectClass="org.stormcal.knime.port.EmulatorPortObject"
        objectSerializer="org.stormcal.knime.port.EmulatorPortObject$Serializer"
        specClass="org.stormcal.knime.port.EmulatorPortSpec"
        specSerializer="org.stormcal.knime.port.EmulatorPortSpec$Serializer"/>
    <portType name="StormCal Study" color="#2e9e6b" hidden="false"
        objectClass="org.stormcal.knime.port.StudyPortObject"
        objectSerializer="org.stormcal.knime.port.StudyPortObject$Serializer"
        specClass="org.stormcal.knime.port.StudyPortSpec"
        specSerializer="org.stormcal.knime.port.StudyPortSpec$Serializer"/>
  </extension>
</plugin>
