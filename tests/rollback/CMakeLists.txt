qam_add_suite(rollback SOURCES replay_test.cpp samples_test.cpp stored_test.cpp time_test.cpp)
target_compile_definitions(qam-test-rollback PRIVATE QAM_HAS_FORMATS=$<BOOL:${QAM_BUILD_FORMATS}>)

if(QAM_BUILD_TOOLS)
  qam_add_check(rollback SamplesPeersEndInTheSameState rollback)
endif()
